document.querySelector("h1")!.textContent = process.env.NODE_ENV as string;
