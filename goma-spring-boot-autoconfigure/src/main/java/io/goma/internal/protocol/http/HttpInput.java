package io.goma.internal.protocol.http;

import java.util.function.Supplier;

import io.goma.internal.flow.Peer;
import io.goma.internal.protocol.CarriedAnswers;
import io.goma.internal.protocol.FileIntake;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Spool;
import io.netty.buffer.ByteBuf;
import io.netty.handler.codec.http.HttpRequest;
import org.jspecify.annotations.Nullable;

/**
 * Makes a request of an HTTP head and the pieces of its body, whoever has decoded them.
 */
public final class HttpInput {

	private final HttpWireRequest head;

	private final ProtocolSettings settings;

	private @Nullable Spool spool;

	private @Nullable MultipartBody multipart;

	public HttpInput(HttpRequest head, ProtocolSettings settings) {
		this.head = HttpWireRequest.of(head);
		this.settings = settings;
	}

	/** The request as its head alone has it. If that has a problem, no body is read. */
	public HttpWireRequest head() {
		return this.head;
	}

	/**
	 * Starts a body.
	 * @param length its length, or 0 if that is not known
	 * @throws io.goma.internal.flow.BadInputException here and below, if it is refused
	 */
	public void open(Spool spool, long length) {
		spool.open(length, this.head.mayBringFile() ? this.settings.intake(this.head.selector()) : FileIntake.NEVER);
		this.spool = spool;
		this.multipart = this.head.isMultipart() ? new MultipartBody(this.head.head(), spool) : null;
	}

	public void add(ByteBuf piece) {
		if (this.multipart != null) {
			this.multipart.add(piece);
		}
		else if (this.spool != null) {
			this.spool.add(piece);
		}
	}

	public HttpWireRequest finish(Supplier<Peer> peer) {
		return this.head.withBody(this.spool, this.multipart,
				(fields) -> CarriedAnswers.of(fields, this.head.selector(), this.settings.dialogs(), peer));
	}

}
