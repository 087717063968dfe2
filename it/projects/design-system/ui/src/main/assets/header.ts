document.querySelector("header")!.dataset.ready = "yes";
