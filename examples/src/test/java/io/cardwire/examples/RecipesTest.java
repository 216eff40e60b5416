package io.cardwire.examples;

import static io.cardwire.examples.Visitor.CARD;
import static io.cardwire.examples.Visitor.NAME;
import static io.cardwire.examples.Visitor.NUMBER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.cardwire.bdx118.Bdx118Layout;
import io.cardwire.bdx118.Bdx118Simulator;
import io.cardwire.card.CardEvent;
import io.cardwire.card.EidKey;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import javax.tools.ToolProvider;
import org.apache.camel.CamelContext;
import org.apache.camel.builder.NotifyBuilder;
import org.apache.camel.health.HealthCheck;
import org.apache.camel.health.HealthCheckAware;
import org.apache.camel.main.Main;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;

/** Runs the code of docs/recipes.md, as it stands on that page. */
class RecipesTest {
    private static final Path PAGE = Path.of("../docs/recipes.md");

    private final Main main = new Main();
    private Bdx118Simulator reader = new Bdx118Simulator(Bdx118Layout.safe());

    @TempDir
    Path folder;

    @AfterEach
    void stop() {
        main.stop();
    }

    @Test
    void everyRecipeHasATestHere() throws IOException {
        assertThat(Files.readAllLines(PAGE))
                .filteredOn(line -> line.startsWith("## "))
                .containsExactly(
                        "## Reshape and POST",
                        "## A row in a database",
                        "## A CSV a day",
                        "## JMS",
                        "## Testing your own route");
    }

    @Test
    void reshapeAndPost() throws Exception {
        try (Peers.Web web = new Peers.Web()) {
            start("Reshape and POST", Map.of("url", web.url()));
            present(CARD);

            Peers.Request request = web.next();
            assertThat(request.method()).isEqualTo("POST");
            assertThat(request.contentType()).startsWith("application/json");
            JsonNode json = new ObjectMapper().readTree(request.body());
            assertThat(json.fieldNames()).toIterable().containsExactly("visitor", "desk", "at");
            assertThat(json.get("visitor").textValue()).isEqualTo(NAME);
            assertThat(json.get("desk").textValue()).isEqualTo("lobby");
            assertThat(Instant.parse(json.get("at").textValue())).isBeforeOrEqualTo(Instant.now());
        }
    }

    @Test
    void aRowInADatabase() throws Exception {
        Instant before = Instant.now().truncatedTo(ChronoUnit.MILLIS);
        Map<String, Object> row = insertedRow();

        assertThat(row).containsEntry("name", NAME).containsEntry("card_number", NUMBER);
        assertThat(row).containsEntry("reader", "lobby");
        assertThat(((OffsetDateTime) row.get("seen")).toInstant()).isBetween(before, Instant.now());
    }

    @Test
    void aRowWithoutACardNumber() throws Exception {
        reader = new Bdx118Simulator(Bdx118Layout.factory());

        assertThat(insertedRow()).containsEntry("name", NAME).containsEntry("card_number", null);
    }

    @Test
    void aRowWithoutAnEid() throws Exception {
        reader = new Bdx118Simulator(Bdx118Layout.safe().with("fields", "cardNumber"));

        assertThat(insertedRow()).containsEntry("name", null).containsEntry("card_number", NUMBER);
    }

    private Map<String, Object> insertedRow() throws Exception {
        DataSource database = Peers.database();
        JdbcTemplate sql = new JdbcTemplate(database);
        sql.execute(code("A row in a database", "sql"));
        main.bind("database", database);
        start("A row in a database", Map.of());
        present(CARD);
        return sql.queryForMap("select * from visit");
    }

    @Test
    void aCsvADay() throws Exception {
        Path log = folder.resolve("visitors");
        start("A CSV a day", Map.of("folder", log.toString()));
        present(CARD, CARD.toBuilder().eid(CARD.eid().with(EidKey.NAME, "=1+1")).build());
        await().untilAsserted(() -> assertThat(log.resolve("outbox/pending")).isEmptyDirectory());

        List<String> rows = new ArrayList<>();
        // There are two files if midnight came between the cards.
        try (Stream<Path> files = Files.list(log)) {
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                List<String> lines = Files.readAllLines(file);
                assertThat(lines.get(0)).startsWith("\uFEFFdate,time,reader,");
                assertThat(file).hasFileName(lines.get(1).substring(0, 10) + ".csv");
                rows.addAll(lines.subList(1, lines.size()));
            }
        }
        assertThat(rows).hasSize(2);
        assertThat(rows.get(0)).contains(",lobby,EID,592-1234567-32,\"D'Hoë \"\"Zoé\"\" \\ Müller\",Anna,,,,,");
        assertThat(rows.get(1)).contains(",'=1+1,");
    }

    @Test
    void jms() throws Exception {
        try (Peers.Broker broker = new Peers.Broker()) {
            main.bind("broker", broker.connections());
            start("JMS", Map.of("next", "seda:next"));
            present(CARD);

            Object body = main.getCamelContext().createConsumerTemplate().receiveBody("seda:next", 20_000);
            main.stop();
            assertThat(body)
                    .isInstanceOfSatisfying(
                            CardEvent.class,
                            event -> assertThat(event.eid().name()).isEqualTo(NAME));
        }
    }

    @Test
    void testingYourOwnRoute() throws Exception {
        Path source = Files.writeString(folder.resolve("WelcomeTest.java"), code("Testing your own route", "java"));
        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(null, null, errors, "-proc:none", "-encoding", "UTF-8", source.toString());
        assertThat(status).as("%s", errors).isZero();

        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            Class<?> test = loader.loadClass("WelcomeTest");
            Constructor<?> constructor = test.getDeclaredConstructor();
            Method method = test.getDeclaredMethod("greetsByName");
            constructor.setAccessible(true);
            method.setAccessible(true);
            method.invoke(constructor.newInstance());
        }
    }

    /** Starts a recipe's routes on the simulator, and waits until they know its layout. */
    private void start(String recipe, Map<String, String> properties) throws Exception {
        Path routes = Files.writeString(folder.resolve("route.yaml"), code(recipe, "yaml"));
        main.configure().withRoutesIncludePattern("file:" + routes);
        main.bind("reader", reader);
        main.addInitialProperty("port", "sim");
        main.addInitialProperty("camel.component.bdx118.simulator", "#bean:reader");
        properties.forEach(main::addInitialProperty);
        main.start();
        HealthCheck health =
                ((HealthCheckAware) main.getCamelContext().getRoutes().get(0).getConsumer()).getHealthCheck();
        await().pollInterval(Duration.ofMillis(10))
                .atMost(Duration.ofMinutes(1))
                .untilAsserted(() -> {
                    HealthCheck.Result result = health.call();
                    assertThat(result.getState()).isEqualTo(HealthCheck.State.UP);
                    assertThat(result.getDetails()).containsEntry("layout", "confirmed");
                });
    }

    /** Waits until the reader's route has ended well for each. */
    private void present(CardEvent... cards) {
        CamelContext camel = main.getCamelContext();
        NotifyBuilder done = new NotifyBuilder(camel)
                .from("bdx118:*")
                .whenCompleted(cards.length)
                .create();
        Stream.of(cards).forEach(reader::present);
        assertThat(done.matches(20, TimeUnit.SECONDS)).as("the route's end").isTrue();
    }

    private static String code(String recipe, String language) throws IOException {
        String section =
                Files.readString(PAGE).split("\n## " + recipe + "\n", 2)[1].split("\n## ", 2)[0];
        Matcher block = Pattern.compile("(?s)```" + language + "\n(.*?)```").matcher(section);
        assertThat(block.find()).as("%s in '%s'", language, recipe).isTrue();
        return block.group(1);
    }
}
