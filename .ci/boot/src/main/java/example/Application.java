package example;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.core.env.Environment;

@SpringBootApplication(proxyBeanMethods = false)
public class Application {
  public static void main(String[] arguments) {
    if (arguments.length > 0 && arguments[0].equals("start-ups")) {
      StartUps.run();
      return;
    }
    Environment environment = SpringApplication.run(Application.class, arguments).getEnvironment();
    System.out.printf(
        "ports %s %s%n",
        environment.getProperty("local.server.port"),
        environment.getProperty("local.management.port"));
  }
}
