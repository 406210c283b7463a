package io.goma.internal.execution;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import java.util.function.Supplier;

import io.goma.Content;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceFactory;
import io.goma.internal.content.Closeables;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FlowRun;
import io.goma.internal.flow.Peer;
import io.goma.internal.flow.Submission;
import io.goma.internal.flow.SummaryRequest;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.ResponseBody;
import io.goma.internal.protocol.WireRequest;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;

/**
 * Takes one request to its response, and reports it once it is over. The work is a chain
 * of {@link Next.Step steps}, each on the event loop if it cannot block and on a worker
 * otherwise. Every field is the loop's alone, but for {@code stopped}.
 */
public final class RequestExecution implements Deadlines.Owner {

	private static final Log logger = LogFactory.getLog(RequestExecution.class);

	private final ExecutionContext context;

	private final RequestHoldings holdings;

	private final Consumer<ProtocolSettings.Rendered> responder;

	private final Peer peer;

	private final @Nullable Submission submission;

	private final long started = System.nanoTime();

	private WireRequest request;

	private FlowRun run;

	private RequestObservation observation = RequestObservation.NONE;

	private Deadlines.@Nullable Deadline deadline;

	/** What the client is told. Once it is set, any other result is late. */
	private @Nullable FlowResult answer;

	private boolean ended;

	private volatile boolean stopped;

	public RequestExecution(ExecutionContext context, RequestHoldings holdings, WireRequest request, Peer peer,
			Consumer<ProtocolSettings.Rendered> responder) {
		this.context = context;
		this.holdings = holdings;
		this.responder = responder;
		this.request = request;
		this.run = context.engine().begin(request, peer);
		this.peer = peer;
		this.submission = request.submission();
	}

	public void start() {
		onLoop(() -> {
			this.observation = this.context.observer().start(this.request, this.run.route());
			return (this.submission != null) ? takeTurn(this.submission) : dispatch();
		});
	}

	/**
	 * A form that is sent again waits for its first request, and is written only if that
	 * was not.
	 */
	private Next takeTurn(Submission submission) {
		WireRequest request = this.request;
		Next.Step proceed = () -> {
			Reply receipt = Submissions.receipt(submission);
			return new Next.Reread((receipt != null) ? request.refused(receipt) : request, this.peer);
		};
		PermitQueue turn = Submissions.turn(submission);
		Runnable granted = () -> post(new Next.Resume(proceed));
		PermitQueue.Answer answer = turn.acquire(granted, Submissions.MAX_WAITING);
		if (answer == PermitQueue.Answer.REFUSED) {
			return new Next.Reread(request.refused(Reply.of(Outcome.SLOW_DOWN)), this.peer);
		}
		this.holdings.whenIdle(() -> {
			if (!turn.withdraw(granted)) {
				turn.release();
			}
		});
		return (answer == PermitQueue.Answer.GRANTED) ? proceed.take() : Next.Idle.WAITING;
	}

	private Next dispatch() {
		WireRequest request = this.request;
		FlowRun run = this.run;
		RequestObservation observation = this.observation;
		Supplier<FlowResult> flow = () -> observation.scoped(() -> walk(run));
		if (!this.context.inProcess() && run.isNonBlocking()) {
			return settle(request, flow.get(), Where.LOOP);
		}
		ResourceFactory written = run.writtenResource();
		return new Next.Begin(written, () -> {
			FlowResult result = flow.get();
			if (written != null) {
				this.holdings.unlock();
			}
			return settle(request, result, Where.WORKER);
		});
	}

	private FlowResult walk(FlowRun run) {
		FlowResult result = run.run(() -> this.stopped);
		run.produced().forEach(this::own);
		return result;
	}

	private void own(@Nullable Object content) {
		AutoCloseable closeable = Closeables.of(content);
		if (closeable != null) {
			this.holdings.own(closeable);
		}
	}

	/** Finds what a result still needs before it can be sent. */
	private Next settle(WireRequest request, FlowResult result, Where where) {
		// The client of a first click has left by now.
		if (this.submission != null && result.hasWritten()) {
			Submissions.remember(this.submission, request.receipt(result, this.context.protocols()));
		}
		if (this.stopped) {
			return Next.Idle.STOPPED;
		}
		if (result.content() instanceof Content.Deferred later) {
			return await(request, result, later);
		}
		WireRequest other = request.reinterpret(result);
		if (other != null) {
			return new Next.Reread(other, result.peer());
		}
		List<String> selectors = request.lookups(result);
		if (!selectors.isEmpty()) {
			return new Next.LookUp(() -> render(request, result, lookUp(selectors, result)));
		}
		if (where == Where.LOOP && result.content() instanceof Content.File) {
			return new Next.Open(() -> render(request, result, Map.of()));
		}
		return render(request, result, Map.of());
	}

	private Next await(WireRequest request, FlowResult result, Content.Deferred later) {
		Runnable contexts = ThreadContexts.capture();
		Consumer<Supplier<FlowResult>> resume = (next) -> post(new Next.Resume(() -> {
			contexts.run();
			FlowResult resumed = next.get();
			own(resumed.content());
			return settle(request, resumed, Where.WORKER);
		}));
		Disposable subscription = later.reply()
			.doOnNext(this::own)

			.doOnDiscard(Object.class, this::own)

			.defaultIfEmpty(Reply.of(Outcome.NOT_FOUND))
			.subscribe((reply) -> resume.accept(() -> result.arrived(reply)),
					(error) -> resume.accept(() -> this.context.engine().recover(result, error)));
		if (!subscription.isDisposed()) {
			this.holdings.own(subscription::dispose);
		}
		return Next.Idle.WAITING;
	}

	/**
	 * Asks other resources to describe themselves, each within its own share of the
	 * workers. One whose share is used up is passed over.
	 */
	private Map<String, FlowResult> lookUp(List<String> selectors, FlowResult result) {
		Map<String, FlowResult> found = new HashMap<>();
		for (String selector : selectors) {
			FlowRun lookup = this.context.engine().begin(new SummaryRequest(result.client(), selector), result.peer());
			PermitQueue share = this.context.workers().share(lookup.route());
			if (!this.stopped && lookup.route() != null && share.tryAcquire()) {
				try {
					found.put(selector, this.context.isolated(() -> walk(lookup)));
				}
				finally {
					share.release();
				}
			}
		}
		return found;
	}

	private Next render(WireRequest request, FlowResult result, Map<String, FlowResult> lookups) {
		ProtocolSettings.Rendered rendered = this.context.protocols().render(request, result, lookups);
		if (rendered.response().body() instanceof ResponseBody.File file) {
			this.holdings.own(file.file());
		}
		return new Next.Respond(rendered);
	}

	private PermitQueue share() {
		return this.context.workers().share(this.run.route());
	}

	private void onLoop(Next.Step step) {
		follow(take(step));
	}

	/** Does on the loop what a step has said comes next. */
	private void follow(Next next) {
		if (next instanceof Next.Respond respond) {
			this.answer = respond.rendered().result();
			this.responder.accept(respond.rendered());
		}
		else if (next instanceof Next.OnWorker work) {
			onWorker(work);
		}
		else if (next instanceof Next.Reread reread) {
			this.request = reread.request();
			this.run = this.context.engine().begin(reread.request(), reread.peer());
			onLoop(this::dispatch);
		}
		else if (next instanceof Next.Fail fail) {
			giveUp(this.run.unanswered(Reply.of(Outcome.ERROR)).failed(fail.error()));
		}
		else if (next == Next.Idle.WAITING) {
			deadline();
		}
	}

	/**
	 * What follows the step waits until the task has given back its lock and its share.
	 */
	private void onWorker(Next.OnWorker work) {
		deadline();
		AtomicReference<@Nullable Next> next = new AtomicReference<>();
		WorkerTask task = this.holdings.task(work.lock(), work.takesShare() ? share() : null,
				() -> next.set(take(work.step())), () -> {
					Next then = next.get();
					if (then != null) {
						post(then);
					}
				});
		if (!task.start(this.context.handoff(), work.isRefusable())) {
			giveUp(this.run.unanswered(Reply.of(Outcome.TRY_LATER)));
		}
	}

	private Next take(Next.Step step) {
		try {
			return this.context.isolated(step::take);
		}
		catch (Throwable ex) {
			return new Next.Fail(ex);
		}
	}

	private void post(Next next) {
		this.context.onLoop(() -> {
			if (!this.stopped && this.answer == null) {
				follow(next);
			}
		});
	}

	private void giveUp(FlowResult result) {
		this.stopped = true;
		this.holdings.dropWaitingTasks();
		follow(this.context.isolated(() -> render(this.request, result, Map.of())));
	}

	private Deadlines.Deadline deadline() {
		if (this.deadline == null) {
			this.deadline = this.context.deadlines().start(this, this.context.timeoutNanos());
			this.holdings.own(this.deadline);
		}
		return this.deadline;
	}

	/**
	 * A reply that is on its way is the connection's to time. All other work is
	 * interrupted.
	 */
	@Override
	public void expired() {
		deadline().reset(this.context.timeoutNanos());
		if (this.answer == null) {
			logger.warn("No answer for \"" + Texts.loggable(Urls.withoutSearch(this.request.selector())) + "\" within "
					+ TimeUnit.NANOSECONDS.toMillis(this.context.timeoutNanos()) + " ms");
			boolean unsure = this.run.hasBegunWriting();
			if (unsure && this.submission != null) {
				Submissions.remember(this.submission, Submissions.UNSURE);
			}
			abort();
			giveUp(this.run
				.unanswered(unsure ? Submissions.UNSURE : Reply.saying(Outcome.TRY_LATER, "refusal.no-answer")));
		}
		else if (this.ended) {
			abort();
		}
	}

	@Override
	public void abort() {
		this.stopped = true;
		this.holdings.interrupt();
	}

	/** Starts to read the response's body, on workers. */
	public StreamReader read(ResponseBody body, StreamReader.Sink sink) {
		deadline();
		PermitQueue share = share();
		StreamReader reader = new StreamReader(body, sink, this::failed, (task) -> this.context.onLoop(() -> {
			if (!this.ended) {
				task.run();
			}
		}), (task) -> this.holdings.task(null, share, () -> this.context.runIsolated(task), () -> {
		}).start(this.context.workers(), false));
		this.holdings.own(reader::dispose);
		return reader;
	}

	/** Records that the content failed while it was being sent. */
	public void failed(Throwable error) {
		this.answer = Objects.requireNonNull(this.answer).failed(error);
	}

	/** Ends the request, whether or not its reply got through. */
	public void end(long bytesSent) {
		if (this.ended) {
			return;
		}
		if (this.deadline != null && this.answer != null) {
			// Clean-up gets its own time.
			this.deadline.reset(this.context.timeoutNanos());
		}
		FlowResult result = (this.answer != null) ? this.answer : this.run.unanswered(Reply.of(Outcome.ABANDONED));
		this.answer = result;
		this.ended = true;
		this.stopped = true;
		if (this.holdings.hasStreams()) {
			deadline();
		}
		this.holdings.replyOver();
		this.context.runIsolated(() -> {
			this.observation.stop(result);
			this.context.reports()
				.accept(new CompletedRequest(this.request, result, bytesSent, System.nanoTime() - this.started));
		});
	}

	private enum Where {

		LOOP, WORKER

	}

}
