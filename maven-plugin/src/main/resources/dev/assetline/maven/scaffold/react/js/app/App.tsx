import { useState } from "react";

// Call your API with a relative URL, as in fetch("api/orders"). That works under any context path.
export function App() {
  const [clicks, setClicks] = useState(0);
  return (
    <main>
      <h1>It works</h1>
      <p>
        Save a file in <code>src/main/assets</code>, and this page follows.
      </p>
      <button onClick={() => setClicks(clicks + 1)}>Clicks: {clicks}</button>
    </main>
  );
}
