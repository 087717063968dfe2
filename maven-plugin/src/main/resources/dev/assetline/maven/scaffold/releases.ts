// A tab that is older than the latest release may ask for a chunk that is gone. It then loads that release.
addEventListener("vite:preloadError", () => {
  // If the new release fails too, the page must not reload for ever.
  if (Date.now() - Number(sessionStorage.getItem("reloaded")) > 10_000) {
    sessionStorage.setItem("reloaded", String(Date.now()));
    location.reload();
  }
});

export {};
