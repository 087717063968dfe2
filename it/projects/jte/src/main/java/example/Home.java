package example;

import org.springframework.stereotype.Controller;
import org.springframework.web.bind.annotation.GetMapping;

@Controller
class Home {
  @GetMapping("/")
  String index() {
    return "index";
  }
}
