package io.goma.internal.transport;

import java.io.IOException;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

import javax.net.ssl.SSLEngine;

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

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.text.Texts;
import io.goma.internal.protocol.RequestReader;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.WireRequest;

import static java.nio.charset.StandardCharsets.US_ASCII;

/**
 * The life of one connection: it reads a request, waits for the {@link Job}, sends the
 * reply and lingers. Each state has a deadline. Runs on the connection's event loop only.
 */
@SuppressWarnings({ "FutureReturnValueIgnored", "NullAway.Init" })
final class Connection extends ChannelInboundHandlerAdapter {

	private static final Log logger = LogFactory.getLog(Connection.class);

	private static final long LINGER = TimeUnit.SECONDS.toNanos(5);

	/** What a client gets to speak up or to close when the server is full or stopping. */
	private static final long MOMENT = TimeUnit.MILLISECONDS.toNanos(500);

	/** Input past the request is dropped, up to this much more than the largest body. */
	private static final int MAX_EXTRA_BYTES = 16 * 1024 * 1024;

	private static final Reply FULL = Reply.of(Outcome.TRY_LATER, "Too many connections, try later");

	private static final Reply BUSY = Reply.of(Outcome.TRY_LATER);

	private final Listener listener;

	private final Limits limits;

	private final Watch watch;

	private final Handoff handoff;

	private ChannelHandlerContext context;

	private Client client;

	private Admission.Ticket ticket;

	private @Nullable RequestReader reader;

	private @Nullable Job job;

	private @Nullable Transfer transfer;

	private State state = State.NEW;

	private long deadline;

	private long received;

	private long sentAtLastCheck;

	private boolean screened;

	private boolean inputEnded;

	int watchIndex;

	Connection(Listener listener, Watch watch, Handoff handoff) {
		this.listener = listener;
		this.limits = listener.settings.limits();
		this.watch = watch;
		this.handoff = handoff;
	}

	@Override
	public void channelActive(ChannelHandlerContext context) {
		this.context = context;
		this.client = new Client(this.listener.settings, context.channel());
		this.ticket = this.listener.admission.connect();
		this.listener.counters.accepted.increment();
		this.listener.counters.open.incrementAndGet();
		this.watch.add(this);
		enter(State.READING, this.limits.readTimeout().toNanos());
		context.fireChannelActive();
		context.channel().config().setAutoRead(true);
		if (this.listener.settings.trustedProxies().isEmpty()) {
			identify();
		}
		else if (!this.client.expectProxyHeader(context)) {
			drop("it is not a trusted proxy");
		}
		else {
			seat();
		}
	}

	private void identify() {
		this.ticket.identify(this.client.address());
		seat();
	}

	private void seat() {
		if (!this.ticket.mayWait()) {
			refuse(FULL);
			context().close();
		}
		else if (!this.ticket.isAdmitted() || this.listener.draining) {
			hurry();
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
		if (this.received == 0 && this.state == State.READING && this.client.tls() == null && Client.startsTls(bytes)) {
			Supplier<SSLEngine> tls = this.listener.settings.tls();
			if (tls == null) {
				// Clients that try TLS first fall back as soon as the connection closes.
				drop("TLS is off");
			}
			else if (!this.ticket.takeRequest(System.nanoTime())) {
				// A handshake is the dearest part of a request, and refusing politely
				// would take one.
				drop("it is over its request rate");
			}
			else {
				this.client.startTls(this.context, tls.get(), bytes);
			}
			return;
		}
		int length = bytes.readableBytes();
		this.received += length;
		this.listener.counters.received.add(length);
		if (this.state != State.READING) {
			if (this.received > (long) MAX_EXTRA_BYTES + this.listener.settings.protocols().maxBodySize()) {
				drop("it keeps sending");
			}
			return;
		}
		WireRequest call = reader().read(bytes);
		if (!this.ticket.buffer(length - bytes.readableBytes())) {
			refuse(BUSY);
		}
		else if (call != null || reader().hasFirstLine()) {
			proceed(call);
		}
	}

	/**
	 * Goes on once the protocol is known. The call is null while a body is still to come.
	 */
	private void proceed(@Nullable WireRequest call) {
		Reply refusal = this.screened ? null : screen();
		this.screened = true;
		if (refusal != null) {
			refuse(refusal);
		}
		else if (call != null) {
			start(call);
		}
		else {
			String interim = reader().takeInterimReply();
			if (interim != null) {
				Sockets.cork(this.context.channel(), false);
				this.context.writeAndFlush(Unpooled.copiedBuffer(interim, US_ASCII));
			}
		}
	}

	private @Nullable Reply screen() {
		if (!this.ticket.isAdmitted()) {
			return FULL;
		}
		if (!this.ticket.takeRequest(System.nanoTime())) {
			return Reply.of(Outcome.TRY_LATER, "Too many requests, try later");
		}
		return (this.listener.settings.tlsRequired() && this.client.tls() == null)
				? Reply.of(Outcome.FORBIDDEN, "This server answers over TLS only") : null;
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
			WireRequest call = reader().endOfInput();
			if (call != null) {
				proceed(call);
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
			this.reader = new RequestReader(this.listener.settings.protocols());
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

	private void start(WireRequest call) {
		closeReader();
		enter(State.WORKING, this.limits.responseTimeout().toNanos());
		this.job = new Job(this.listener, this, call, this.client.peer());
		this.job.start(this.handoff);
	}

	/** Sends the job's reply. */
	void send(Job job, Response response) {
		enter(State.SENDING, this.limits.writeTimeout().toNanos());
		this.transfer = new Transfer(this, job, response, this.client.tls() == null);
		this.transfer.start();
	}

	/**
	 * Ends the reply with a FIN and reads on until the client closes too. Closing with
	 * input unread, or still to come, would send a reset that can destroy the reply in
	 * flight.
	 */
	void sent() {
		if (this.state != State.SENDING) {
			return;
		}
		endJob();
		enter(State.LINGERING, (this.ticket.isAdmitted() && !this.listener.draining) ? LINGER : MOMENT);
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
	void reset() {
		if (this.state == State.CLOSED) {
			return;
		}
		Channel channel = this.context.channel();
		if (channel.isOpen()) {
			channel.config().setOption(ChannelOption.SO_LINGER, 0);
		}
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
	void failed(Throwable cause) {
		if (!(cause instanceof IOException || cause instanceof DecoderException)) {
			logger.error("Connection from " + this.client.address() + " failed", cause);
		}
		drop(cause);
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
		endJob();
		this.ticket.release();
		this.listener.counters.open.decrementAndGet();
		if (this.job == null || !this.job.isBusy()) {
			unwatch();
		}
	}

	private void endJob() {
		this.ticket.releaseBuffer();
		if (this.job != null) {
			this.job.end(this.transfer);
			this.transfer = null;
		}
	}

	private void unwatch() {
		if (this.watchIndex >= 0) {
			this.watch.remove(this);
			this.watchIndex = -1;
		}
	}

	private void enter(State state, long nanos) {
		this.state = state;
		this.deadline = System.nanoTime() + nanos;
	}

	/** Leaves a connection that is only waiting for its client a moment more. */
	void hurry() {
		if (this.state == State.LINGERING || (this.state == State.READING && !this.screened)) {
			enter(this.state, Math.min(MOMENT, this.deadline - System.nanoTime()));
		}
	}

	/**
	 * Acts on the deadline. A closed connection is watched until its callback has
	 * returned.
	 */
	void check(long now) {
		if (this.transfer != null && this.transfer.sent() > this.sentAtLastCheck) {
			this.sentAtLastCheck = this.transfer.sent();
			enter(this.state, this.limits.writeTimeout().toNanos());
		}
		if (this.state == State.CLOSED && (this.job == null || !this.job.isBusy())) {
			unwatch();
		}
		else if (now - this.deadline < 0) {
			return;
		}
		else if (this.state == State.READING && !this.client.isShakingHands()) {
			refuse(!this.ticket.isAdmitted() ? FULL : (this.listener.draining ? BUSY : Reply.of(Outcome.TIMED_OUT,
					"Request timed out: it must arrive within " + this.limits.readTimeout().toMillis() + " ms")));
		}
		else if (this.state == State.WORKING) {
			Objects.requireNonNull(this.job).timeOut();
		}
		else {
			abort();
		}
	}

	/** Ends the connection now, and interrupts whatever still works for it. */
	void abort() {
		if (this.job != null) {
			this.job.interrupt();
		}
		if (this.state == State.WORKING || this.state == State.SENDING) {
			reset();
		}
		else if (this.state != State.CLOSED) {
			drop("its time is up");
		}
		unwatch();
	}

	ChannelHandlerContext context() {
		return this.context;
	}

	private enum State {

		NEW, READING, WORKING, SENDING, LINGERING, CLOSED

	}

}
