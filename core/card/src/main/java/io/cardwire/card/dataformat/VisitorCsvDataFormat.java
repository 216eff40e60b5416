package io.cardwire.card.dataformat;

import io.cardwire.card.CardEvent;
import io.cardwire.card.Eid;
import io.cardwire.card.EidKey;
import io.cardwire.card.EventType;
import io.cardwire.card.Warning;
import io.cardwire.card.camel.CardBodies;
import io.cardwire.card.text.SpreadsheetText;
import io.cardwire.card.text.SpreadsheetText.Separator;
import io.cardwire.device.Options;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import org.apache.camel.Exchange;
import org.apache.camel.Message;
import org.apache.camel.spi.DataFormat;
import org.apache.camel.spi.DataFormatName;
import org.apache.camel.spi.annotations.Dataformat;
import org.apache.camel.support.service.ServiceSupport;
import org.jspecify.annotations.Nullable;

/**
 * Writes reads as a visitor log for a spreadsheet: a header, and a row with fixed columns for each read. Other events
 * give no row. It only marshals.
 */
@Dataformat("visitorCsv")
public final class VisitorCsvDataFormat extends ServiceSupport implements DataFormat, DataFormatName {
    private static final List<EidKey> PERSON =
            List.of(EidKey.NAME, EidKey.GIVEN_NAMES, EidKey.BIRTH_DATE, EidKey.STREET, EidKey.ZIP, EidKey.MUNICIPALITY);
    private static final DateTimeFormatter TIME = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);

    private Separator separator = Separator.COMMA;
    private ZoneId zone = Eid.BELGIUM;
    private @Nullable String folder;

    @Override
    public String getDataFormatName() {
        return "visitorCsv";
    }

    /** Either {@code comma}, the default, or {@code semicolon}, which Excel expects where decimals have a comma. */
    public void setSeparator(String separator) {
        this.separator = Options.choice("separator", separator, Separator.class);
    }

    /** The time zone of the columns date and time. The default is Europe/Brussels. */
    public void setZone(String zone) {
        this.zone = ZoneId.of(zone);
    }

    /**
     * The folder in which the route appends to a file a day. Marshalling then sets {@code CamelFileName} from the
     * event's date, as 2026-01-05.csv, and leaves the header out if that file has begun.
     */
    public void setFolder(@Nullable String folder) {
        this.folder = folder;
    }

    @Override
    public void marshal(Exchange exchange, Object body, OutputStream out) throws IOException {
        List<CardEvent> events = CardBodies.events(exchange, body);
        StringBuilder csv = new StringBuilder();
        if (folder == null || beginsDaysFile(Path.of(folder), events, exchange.getMessage())) {
            List<String> header = new ArrayList<>(List.of("date", "time", "reader", "cardType", "cardNumber"));
            PERSON.forEach(key -> header.add(key.toString()));
            header.addAll(List.of("warnings", "id", "uid"));
            csv.append(SpreadsheetText.BYTE_ORDER_MARK).append(line(header));
        }
        events.stream().filter(event -> event.event() == EventType.READ).forEach(read -> csv.append(line(cells(read))));
        out.write(csv.toString().getBytes(StandardCharsets.UTF_8));
    }

    private boolean beginsDaysFile(Path log, List<CardEvent> events, Message message) {
        List<LocalDate> days = events.stream()
                .map(event -> LocalDate.ofInstant(event.time(), zone))
                .distinct()
                .toList();
        if (days.size() > 1) {
            throw new IllegalArgumentException("With a folder, a message must hold one day's events; split it first");
        }
        String name = (days.isEmpty() ? LocalDate.now(zone) : days.get(0)) + ".csv";
        message.setHeader(Exchange.FILE_NAME, name);
        return log.resolve(name).toFile().length() == 0; // also if it is not there
    }

    private List<String> cells(CardEvent read) {
        ZonedDateTime time = read.time().atZone(zone);
        Eid eid = read.eid();
        List<String> cells = new ArrayList<>(List.of(
                time.toLocalDate().toString(),
                TIME.format(time),
                Objects.toString(read.reader(), ""),
                Objects.toString(read.cardType(), ""),
                SpreadsheetText.cardNumber(Objects.toString(read.cardNumber(), ""))));
        PERSON.forEach(key -> cells.add(eid == null ? "" : eid.values().getOrDefault(key, "")));
        cells.add(read.warnings().stream().map(Warning::toString).collect(Collectors.joining(" ")));
        cells.add(read.id().toString());
        cells.add(SpreadsheetText.uid(Objects.toString(read.uid(), "")));
        return cells;
    }

    private String line(List<String> cells) {
        return SpreadsheetText.row(cells, separator) + "\r\n";
    }

    @Override
    public Object unmarshal(Exchange exchange, InputStream in) {
        throw new UnsupportedOperationException(
                "visitorCsv only marshals, as a row holds just a part of an event; read it with csv");
    }
}
