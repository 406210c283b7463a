package io.goma.internal.transport;

import java.io.IOException;
import java.util.concurrent.TimeUnit;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.execution.Admission;
import io.goma.internal.execution.Deadlines;
import io.goma.internal.execution.RequestExecution;
import io.goma.internal.execution.RequestHoldings;
import io.goma.internal.protocol.OutcomeMenus;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.protocol.RequestReader;
import io.goma.internal.protocol.WireRequest;
import io.goma.internal.text.Texts;
import io.goma.internal.tls.TlsInput;
import io.goma.internal.tls.TlsSession;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.Channel;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.ChannelInputShutdownEvent;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.haproxy.HAProxyMessage;
import io.netty.handler.ssl.SslCloseCompletionEvent;
import io.netty.handler.ssl.SslHandler;
import io.netty.util.ReferenceCountUtil;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.core.NestedExceptionUtils;

import static java.nio.charset.StandardCharsets.US_ASCII;

/**
 * The life of one connection: it reads a request, waits for its execution, sends the
 * reply and lingers. Each state has a deadline. Runs on the connection's event loop only.
 * <p>
 * A client may shut its side before the reply, as {@code nc -N} does. A whole Gopher
 * request can be one byte, so nothing waits for more in order to guess: TLS is told from
 * the first byte, and a PROXY header is either required or off.
 */
@SuppressWarnings({ "FutureReturnValueIgnored", "NullAway.Init" })
final class Connection extends ChannelInboundHandlerAdapter
		implements Deadlines.Owner, ResponseWriter.Owner, TlsInput.Reader {

	private static final Log logger = LogFactory.getLog(Connection.class);

	private static final long LINGER = TimeUnit.SECONDS.toNanos(5);

	/** What a client gets to speak up or to close when the server is full or stopping. */
	private static final long MOMENT = TimeUnit.MILLISECONDS.toNanos(500);

	/** Input past the request is dropped, up to this much more than the largest body. */
	private static final int MAX_EXTRA_BYTES = 16 * 1024 * 1024;

	/** So many bytes of a body give its client the time of a whole request again. */
	private static final int PROGRESS = 256;

	private static final Reply FULL = Reply.saying(Outcome.TRY_LATER, "refusal.connections");

	private static final Reply BUSY = Reply.of(Outcome.TRY_LATER);

	private final ConnectionContext shared;

	private final ListenerSettings settings;

	private ChannelHandlerContext context;

	private ClientIdentity client;

	private Admission.Ticket ticket;

	private RequestHoldings holdings;

	private Deadlines.Deadline deadline;

	private @Nullable RequestReader reader;

	private @Nullable RequestExecution execution;

	private @Nullable ResponseWriter writer;

	private State state = State.NEW;

	private long received;

	private boolean limitsChecked;

	private boolean inputEnded;

	Connection(ConnectionContext shared) {
		this.shared = shared;
		this.settings = shared.settings();
	}

	@Override
	public void channelActive(ChannelHandlerContext context) {
		this.context = context;
		this.shared.counters().accepted.increment();

		this.client = new ClientIdentity(this.settings, context.channel());
		this.ticket = this.shared.admission().connect();
		this.holdings = new RequestHoldings(this.ticket, this.shared.execution().workers());
		this.deadline = this.shared.execution()
			.deadlines()
			.start(this, this.settings.properties().readTimeout().toNanos());
		this.state = State.READING;
		this.shared.counters().open.incrementAndGet();
		context.fireChannelActive();
		context.channel().config().setAutoRead(true);
		if (this.settings.trustedProxies().isEmpty()) {
			identify();
		}
		else if (!this.client.expectProxyHeader(context)) {
			drop("it is not a trusted proxy");
		}
		else {
			enforceConnectionLimit();
		}
	}

	private void identify() {
		this.ticket.identify(this.client.address());
		enforceConnectionLimit();
	}

	private void enforceConnectionLimit() {
		if (!this.ticket.mayWait()) {
			refuse(FULL);
			this.context.close();
		}
		else if (!this.ticket.isAdmitted() || this.shared.draining().getAsBoolean()) {
			shortenDeadline();
		}
	}

	@Override
	public void channelRead(ChannelHandlerContext context, Object message) throws Exception {
		try {
			if (message instanceof HAProxyMessage header && this.state == State.READING) {
				this.client.proxied(header);
				identify();
			}
			else if (message instanceof ByteBuf bytes && bytes.isReadable()) {
				read(bytes);
			}
		}
		finally {
			ReferenceCountUtil.release(message);
		}
	}

	private void read(ByteBuf bytes) throws Exception {
		if (this.received == 0 && isReading() && !this.client.usesTls() && TlsSession.startsWith(bytes)) {
			if (!this.settings.hosts().areSeveral() && this.settings.hosts().first().tls() == null) {
				// Clients that try TLS first fall back as soon as the connection closes.
				drop("TLS is off");
			}
			else if (!this.ticket.takeRequest(System.nanoTime())) {
				// A handshake is the dearest part of a request, and refusing politely
				// would take one.
				drop("it is over its request rate");
			}
			else {
				this.client.startTls(this.context, this, bytes);
			}
			return;
		}
		int length = bytes.readableBytes();
		this.shared.counters().received.add(length);
		if (!isReading()) {
			ignore(length);
			return;
		}
		this.received += length;
		long steps = reader().bodyReceived() / PROGRESS;
		WireRequest request = reader().read(bytes);
		if (reader().bodyReceived() / PROGRESS > steps) {
			this.deadline.reset(this.settings.properties().readTimeout().toNanos());
		}
		if (!this.ticket.buffer(length - bytes.readableBytes(), reader().onDisk())) {
			refuse(BUSY);
		}
		else if (request != null || reader().hasFirstLine()) {
			proceed(request);
		}
	}

	@Override
	public boolean isReading() {
		return this.state == State.READING;
	}

	@Override
	public void ignore(int bytes) {
		this.received += bytes;
		if (this.received > MAX_EXTRA_BYTES + Math.max(this.settings.properties().maxBodySize().toBytes(),
				this.settings.properties().maxUploadSize().toBytes())) {
			drop("it keeps sending");
		}
	}

	/**
	 * Goes on once the protocol is known. The request is null while a body is still to
	 * come.
	 */
	private void proceed(@Nullable WireRequest request) {
		Reply refusal = this.limitsChecked ? null : refusalByLimits();
		this.limitsChecked = true;
		if (refusal != null) {
			start((request != null) ? request.refused(refusal) : reader().refuse(refusal));
		}
		else if (request != null) {
			start(request);
		}
		else {
			String interim = reader().takeInterimReply();
			if (interim != null) {
				Sockets.cork(this.context.channel(), false);
				this.context.writeAndFlush(Unpooled.copiedBuffer(interim, US_ASCII));
			}
		}
	}

	private @Nullable Reply refusalByLimits() {
		if (!this.ticket.isAdmitted()) {
			return this.ticket.isOverShare() ? Reply.saying(Outcome.SLOW_DOWN, "refusal.connections") : FULL;
		}
		if (!this.ticket.takeRequest(System.nanoTime())) {
			return Reply.of(Outcome.SLOW_DOWN);
		}
		if (this.client.isOutOfDate()) {
			return OutcomeMenus.OUT_OF_DATE;
		}
		return (this.settings.tlsRequired() && !this.client.usesTls())
				? Reply.saying(Outcome.FORBIDDEN, "refusal.tls-only") : null;
	}

	@Override
	public void userEventTriggered(ChannelHandlerContext context, Object event) {
		if (event instanceof ChannelInputShutdownEvent) {
			Sockets.stayPolled(context.channel());
		}
		boolean ended = event instanceof ChannelInputShutdownEvent
				|| (event instanceof SslCloseCompletionEvent close && close.isSuccess());
		if (!ended || this.inputEnded) {
			return;
		}
		this.inputEnded = true;
		if (this.state == State.READING) {
			// Anyone on the path can forge a FIN, so over TLS only close_notify ends a
			// body.
			boolean cut = this.client.usesTls() && event instanceof ChannelInputShutdownEvent
					&& reader().hasFirstLine();
			WireRequest request = cut ? reader().refuse(RequestParser.CUT_SHORT) : reader().endOfInput();
			if (request != null) {
				proceed(request);
			}
			else {
				context.close();
			}
		}
		else if (this.state == State.LINGERING) {
			context.close();
		}
	}

	private RequestReader reader() {
		if (this.reader == null) {
			this.reader = new RequestReader(this.settings.protocols(), this.client::peer, () -> this.client.usesTls(),
					this.holdings::whenIdle);
		}
		return this.reader;
	}

	private void closeReader() {
		if (this.reader != null) {
			this.reader.close();
			this.reader = null;
		}
	}

	private void refuse(Reply problem) {
		start(reader().refuse(problem));
	}

	private void start(WireRequest request) {
		closeReader();
		enter(State.WORKING, Long.MAX_VALUE / 2);
		this.execution = new RequestExecution(this.shared.execution(), this.holdings, request, this.client.peer(),
				this::send);
		this.execution.start();
	}

	private void send(ProtocolSettings.Rendered rendered) {
		RequestExecution execution = this.execution;
		if (execution != null) {
			this.writer = new ResponseWriter(this.context, this, this.settings.properties().writeTimeout());
			enter(State.SENDING, this.writer.checkInterval());
			this.writer.start(rendered.response(), execution, !this.client.usesTls());
		}
	}

	/**
	 * Ends the reply with a FIN and reads on until the client closes too. Closing with
	 * input unread, or still to come, would send a reset that can destroy the reply in
	 * flight.
	 */
	@Override
	public void sent() {
		if (this.state != State.SENDING) {
			return;
		}
		endRequest();
		enter(State.LINGERING, (this.ticket.isAdmitted() && !this.shared.draining().getAsBoolean()) ? LINGER : MOMENT);
		SslHandler tls = this.client.tls();
		if (this.inputEnded) {
			this.context.close();
		}
		else {
			// From here on the client's FIN simply closes the connection.
			Channel channel = this.context.channel();
			channel.config().setOption(ChannelOption.ALLOW_HALF_CLOSURE, false);
			if (tls != null) {
				tls.closeOutbound().addListener((done) -> Sockets.shutdownOutput(channel));
			}
			else {
				Sockets.shutdownOutput(channel);
			}
		}
	}

	/** Ends the connection so that the client can tell the reply is not whole. */
	@Override
	public void reset() {
		if (this.state == State.CLOSED) {
			return;
		}
		Channel channel = this.context.channel();
		Sockets.resetOnClose(channel, true);
		SslHandler tls = this.client.tls();
		// Closing from the TLS handler's own place skips its close_notify.
		((tls != null) ? channel.pipeline().context(tls) : this.context).close();
		closed();
	}

	@Override
	public void exceptionCaught(ChannelHandlerContext context, Throwable cause) {
		failed(cause);
	}

	/** Clients that hang up or send junk are ordinary, and get no stack trace. */
	@Override
	public void failed(Throwable cause) {
		if (!(cause instanceof IOException || cause instanceof DecoderException)) {
			logger.error("Connection from " + this.client.address() + " failed", cause);
		}
		// The message may quote what the client sent.
		drop((cause instanceof DecoderException) ? NestedExceptionUtils.getMostSpecificCause(cause).getClass().getName()
				: cause);
	}

	private void drop(Object reason) {
		if (logger.isDebugEnabled()) {
			logger.debug(
					"Dropping the connection from " + this.client.address() + ": " + Texts.loggable(reason.toString()));
		}
		if (this.state == State.SENDING) {
			reset();
		}
		else {
			this.context.close();
			closed();
		}
	}

	@Override
	public void channelInactive(ChannelHandlerContext context) {
		closed();
		context.fireChannelInactive();
	}

	private void closed() {
		if (this.state == State.CLOSED || this.state == State.NEW) {
			return;
		}
		this.state = State.CLOSED;
		closeReader();
		endRequest();
		this.deadline.cancel();
		this.holdings.socketClosed();
		this.shared.counters().open.decrementAndGet();
	}

	private void endRequest() {
		RequestExecution execution = this.execution;
		long sent = (this.writer != null) ? this.writer.close() : 0;
		this.execution = null;
		this.writer = null;
		if (execution != null) {
			this.shared.counters().sent.add(sent);
			execution.end(sent);
		}
	}

	private void enter(State state, long nanos) {
		this.state = state;
		this.deadline.reset(nanos);
	}

	/** Leaves a connection that is only waiting for its client a moment more. */
	void shortenDeadline() {
		if (this.state == State.LINGERING || (this.state == State.READING && !this.limitsChecked)) {
			this.deadline.shorten(MOMENT);
		}
	}

	@Override
	public void expired() {
		// Checking for progress may write the last of the reply.
		ResponseWriter writer = this.writer;
		if (this.state == State.READING && !this.client.isShakingHands()) {
			refuse(!this.ticket.isAdmitted() ? FULL : (this.shared.draining().getAsBoolean() ? BUSY : Reply
				.saying(Outcome.TIMED_OUT, "refusal.timed-out", this.settings.properties().readTimeout().toMillis())));
		}
		else if (writer != null && !writer.hasStalled()) {
			this.deadline.reset((this.writer != null) ? writer.checkInterval() : LINGER);
		}
		else {
			abort();
		}
	}

	/** Ends the connection now, and interrupts whatever still works for it. */
	@Override
	public void abort() {
		if (this.execution != null) {
			this.execution.abort();
			reset();
		}
		else {
			drop("its time is up");
		}
	}

	private enum State {

		NEW, READING, WORKING, SENDING, LINGERING, CLOSED

	}

}
