package io.goma.internal.protocol.gopherplus;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.protocol.FileIntake;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.protocol.Spool;
import io.goma.internal.protocol.WireRequest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import org.jspecify.annotations.Nullable;

/**
 * Reads a Gopher+ data block: {@code +N} bytes, {@code +-1} up to a line of one dot, or
 * {@code +-2} up to the client's FIN. Clients do not double dots, so none are removed.
 */
final class DataBlockParser implements RequestParser {

	private static final Reply BLOCK_CUT_SHORT = Reply.saying(Outcome.BAD_REQUEST, "gopher-plus.block-cut-short");

	private static final Reply BAD_HEADER = Reply.saying(Outcome.BAD_REQUEST, "gopher-plus.block-header");

	private static final Pattern HEADER = Pattern.compile("\\+(-1|-2|[0-9]{1,18})\r?");

	private static final byte[] DOT_LINE = { '.', '\r' };

	private static final int MAX_HEADER = 20;

	private static final long UNREAD = -3;

	private static final long TO_CLOSE = -2;

	private static final long TO_DOT = -1;

	private final PlusWireRequest request;

	private final ProtocolSettings settings;

	private final Spool block;

	private final StringBuilder header = new StringBuilder();

	private long length = UNREAD;

	/** How much of the current line is ".\r", or -1 once it is anything else. */
	private int dotLine;

	DataBlockParser(PlusWireRequest request, ProtocolSettings settings, Spool block) {
		this.settings = settings;
		this.request = request;
		this.block = block;
	}

	@Override
	public @Nullable WireRequest read(ByteBuf in) {
		while (this.length == UNREAD && in.isReadable()) {
			char c = (char) in.readUnsignedByte();
			if (c != '\n' && this.header.length() < MAX_HEADER) {
				this.header.append(c);
				continue;
			}
			Matcher header = HEADER.matcher(this.header);
			if (c != '\n' || !header.matches()) {
				return refuse(BAD_HEADER);
			}
			this.length = Long.parseLong(header.group(1));
			// No file is sure to get through whole if a line of one dot ends it.
			this.block.open(Math.max(0, this.length),
					(this.length != TO_DOT) ? this.settings.intake(this.request.selector()) : FileIntake.NEVER);
		}
		if (this.length == UNREAD) {
			return null;
		}
		if (this.length == TO_DOT) {
			return readToDot(in);
		}
		long wanted = (this.length == TO_CLOSE) ? in.readableBytes() : this.length - this.block.size();
		this.block.add(in.readSlice((int) Math.min(wanted, in.readableBytes())));
		return (this.block.size() == this.length) ? whole() : null;
	}

	/** What may be the last line is held back until it turns out not to be. */
	private @Nullable WireRequest readToDot(ByteBuf in) {
		ByteBuf data = Unpooled.buffer();
		boolean ended = false;
		while (!ended && in.isReadable()) {
			byte b = in.readByte();
			ended = b == '\n' && this.dotLine > 0;
			if ((this.dotLine == 0 && b == '.') || (this.dotLine == 1 && b == '\r')) {
				this.dotLine++;
			}
			else if (!ended) {
				data.writeBytes(DOT_LINE, 0, Math.max(0, this.dotLine)).writeByte(b);
				this.dotLine = (b == '\n') ? 0 : -1;
			}
		}
		this.block.add(data);
		return ended ? whole() : null;
	}

	private WireRequest whole() {
		return this.request.withBlock(new PlusWireRequest.Block(this.block.bytes(), this.length == TO_DOT,
				this.settings::decode, this.block));
	}

	@Override
	public WireRequest endOfInput() {
		return (this.length == TO_CLOSE) ? whole() : refuse(BLOCK_CUT_SHORT);
	}

	@Override
	public WireRequest refuse(Reply problem) {
		return this.request.refused(problem);
	}

}
