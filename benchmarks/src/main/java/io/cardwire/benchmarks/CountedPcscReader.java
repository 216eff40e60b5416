package io.cardwire.benchmarks;

import io.cardwire.card.CardEvent;
import io.cardwire.card.apps.CardChoice;
import io.cardwire.card.apps.eid.ChallengeRecord;
import io.cardwire.card.apps.iso7816.ApduChannel;
import io.cardwire.card.apps.iso7816.CardResponses;
import java.io.IOException;
import java.util.HexFormat;
import java.util.function.Function;
import javax.smartcardio.CommandAPDU;
import javax.smartcardio.ResponseAPDU;

/** The channel that {@code pcsc:} lays over a card. Its bytes are those of the commands and responses. */
final class CountedPcscReader implements CountedReader {
    private byte[] atr = {};
    private ApduChannel channel = apdu -> {
        throw new IOException("no card is in the reader");
    };
    private long count;

    @Override
    public void insert(String atr, Function<CommandAPDU, ResponseAPDU> card) {
        count = 0;
        this.atr = HexFormat.of().parseHex(atr);
        ApduChannel counting = command -> {
            byte[] response = card.apply(new CommandAPDU(command)).getBytes();
            count += command.length + response.length;
            return response;
        };
        channel = CardResponses.of(this.atr, counting);
    }

    @Override
    public CardEvent read(CardChoice choice) throws IOException {
        return choice.read(atr, channel, new ChallengeRecord()).finish().build();
    }

    @Override
    public void withCard(CardWork work) throws IOException {
        work.run(channel);
    }

    @Override
    public long bytes() {
        return count;
    }
}
