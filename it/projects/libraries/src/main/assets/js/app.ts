await import("./cards/hello");
