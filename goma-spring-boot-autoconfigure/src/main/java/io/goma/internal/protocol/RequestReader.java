package io.goma.internal.protocol;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.Iterator;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.flow.BadInputException;
import io.goma.internal.flow.Peer;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

/**
 * Reads one request from bytes, however they are split, and gives its first line to the
 * first protocol that claims it. Bad input never throws: it gives a request that carries
 * its problem.
 */
public final class RequestReader {

	private final ProtocolSettings settings;

	private @Nullable ByteArrayOutputStream partial;

	private @Nullable RequestParser parser;

	private final Supplier<Peer> peer;

	private final BooleanSupplier tls;

	private final Consumer<Runnable> owner;

	private @Nullable Spool spool;

	/**
	 * @param owner takes what must be run when the request is over
	 */
	public RequestReader(ProtocolSettings settings, Supplier<Peer> peer, BooleanSupplier tls,
			Consumer<Runnable> owner) {
		this.owner = owner;
		this.peer = peer;
		this.tls = tls;
		this.settings = settings;
	}

	/** Takes more bytes, and returns the request once it is whole. */
	public @Nullable WireRequest read(ByteBuf in) {
		try {
			return readOn(in);
		}
		catch (BadInputException ex) {
			return refuse(ex.reply());
		}
	}

	private @Nullable WireRequest readOn(ByteBuf in) {
		if (this.parser != null) {
			return this.parser.read(in);
		}
		// One byte more than the limit leaves room for the CR.
		int room = this.settings.maxRequestSize() + 1 - ((this.partial != null) ? this.partial.size() : 0);
		int lineFeed = in.bytesBefore(Math.min(in.readableBytes(), room + 1), (byte) '\n');
		byte[] bytes = new byte[(lineFeed >= 0) ? lineFeed : Math.min(in.readableBytes(), room + 1)];
		in.readBytes(bytes);
		if (lineFeed < 0 || this.partial != null) {
			this.partial = (this.partial != null) ? this.partial : new ByteArrayOutputStream();
			this.partial.writeBytes(bytes);
			if (lineFeed < 0 && bytes.length <= room) {
				return null;
			}
			bytes = takePartial();
		}
		return claim(bytes, lineFeed >= 0, null).read(in.skipBytes((lineFeed >= 0) ? 1 : 0));
	}

	private byte[] takePartial() {
		byte[] bytes = (this.partial != null) ? this.partial.toByteArray() : new byte[0];
		this.partial = null;
		return bytes;
	}

	private RequestParser claim(byte[] bytes, boolean terminated, @Nullable Reply refusal) {
		byte[] line = (bytes.length > 0 && bytes[bytes.length - 1] == '\r') ? Arrays.copyOf(bytes, bytes.length - 1)
				: bytes;
		int limit = this.settings.maxRequestSize();
		FirstLine first = new FirstLine(line, this.settings.decodeLine(line), terminated,
				(refusal == null && line.length > limit) ? Reply.saying(Outcome.TOO_LARGE, "refusal.long-line", limit)
						: refusal,
				terminated && line.length < bytes.length, this.peer, this.tls.getAsBoolean(), this::newSpool);
		for (Iterator<WireProtocol> each = this.settings.protocols().iterator(); this.parser == null;) {
			this.parser = each.next().claim(first, this.settings);
		}
		return this.parser;
	}

	private Spool newSpool() {
		this.spool = new Spool(this.settings.properties());
		this.owner.accept(this.spool::close);
		return this.spool;
	}

	/** How many bytes of a body have come. */
	public long bodyReceived() {
		return (this.spool != null) ? this.spool.received() : 0;
	}

	/** How many of those are not in memory. */
	public long onDisk() {
		return (this.spool != null) ? this.spool.onDisk() : 0;
	}

	/**
	 * Returns the request that the client's FIN completes, or null if it sent nothing.
	 */
	public @Nullable WireRequest endOfInput() {
		if (this.parser != null) {
			return this.parser.endOfInput();
		}
		return (this.partial != null && this.partial.size() > 0) ? claim(takePartial(), false, null).endOfInput()
				: null;
	}

	/** Whether the protocol is known. */
	public boolean hasFirstLine() {
		return this.parser != null;
	}

	/** Returns, once, what the client must be told before it sends its body. */
	public @Nullable String takeInterimReply() {
		return (this.parser != null) ? this.parser.takeInterimReply() : null;
	}

	/** Gives up, and returns a request that says why in the client's protocol. */
	public WireRequest refuse(Reply problem) {
		return ((this.parser != null) ? this.parser : claim(takePartial(), false, problem)).refuse(problem);
	}

	/** Frees the buffers. */
	public void close() {
		if (this.parser != null) {
			this.parser.close();
		}
	}

}
