package io.cardwire.acceptance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.cardwire.testing.Child;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.openqa.selenium.By;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WindowType;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** The system's Chromium, headless, which resolves no name but loopback's. */
final class Chromium implements AutoCloseable {
    private final ChromeDriver driver;

    Chromium(String url, String... flags) {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-quic",
                        "--no-first-run",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--disable-sync",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        options.addArguments(flags).setAcceptInsecureCerts(true);
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox"); // without which it does not start as root
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
        resize(1280, 800);
        driver.get(url);
    }

    private static File onPath(String program) {
        return Pattern.compile(File.pathSeparator)
                .splitAsStream(System.getenv("PATH"))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(program + " is not on the PATH"));
    }

    /** The text of a file from package.json's libraries, such as {@code axe-core/axe.min.js}. */
    static String library(String pathInNodeModules) throws IOException {
        Path file = Path.of("node_modules", pathInNodeModules);
        assertThat(file)
                .withFailMessage("%s is missing: run `npm install` in tests/acceptance", file)
                .isRegularFile();
        return Files.readString(file);
    }

    void resize(int width, int height) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    }

    void prefer(String colourScheme) {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colourScheme))));
    }

    /** The rules of axe-core that the page breaks, each with its elements. */
    List<?> accessibilityFaults() throws IOException {
        driver.executeScript(library("axe-core/axe.min.js"));
        return (List<?>) evaluate("axe.run({preload: false}).then(({violations}) =>"
                + " violations.map(({id, nodes}) => id + ': ' + nodes.map(node => node.html)))");
    }

    Object evaluate(String expression) {
        return driver.executeScript("return " + expression);
    }

    /** Answers the question that the browser would ask its user. */
    void permit(String permission, String answer) {
        driver.setPermission(permission, answer);
    }

    /** Opens the same page in a new tab for these steps, and comes back. */
    void inAnotherTab(Runnable steps) {
        String first = driver.getWindowHandle();
        String url = driver.getCurrentUrl();
        driver.switchTo().newWindow(WindowType.TAB).get(url);
        steps.run();
        driver.switchTo().window(first);
    }

    String html() {
        return driver.getPageSource();
    }

    /** Waits until an element that the XPath finds shows all these texts. */
    void awaitText(String xpath, String... texts) {
        retry(() -> assertThat(driver.findElements(By.xpath(xpath)))
                .anySatisfy(element -> assertThat(element.getText()).contains(texts)));
    }

    void awaitElement(String xpath) {
        retry(() -> driver.findElement(By.xpath(xpath)));
    }

    void click(String xpath) {
        retry(() -> driver.findElement(By.xpath(xpath)).click());
    }

    /** The page changes under the test's hands. */
    private static void retry(Runnable step) {
        await().atMost(Child.PATIENCE)
                .ignoreExceptionsInstanceOf(WebDriverException.class)
                .untilAsserted(step::run);
    }

    /** Script errors, failed requests and breaches of the content security policy. */
    List<String> complaints() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    void screenshot(String name) throws IOException {
        Path folder = Files.createDirectories(Path.of("target", "screenshots"));
        Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    }

    @Override
    public void close() {
        driver.quit();
    }
}
