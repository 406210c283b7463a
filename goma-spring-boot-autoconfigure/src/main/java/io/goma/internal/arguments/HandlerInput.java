package io.goma.internal.arguments;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import io.goma.Form;
import io.goma.GopherRequest;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;

/**
 * What the parameters of one handler method ask of a request. It is fixed at start-up.
 */
public final class HandlerInput {

	private final Set<Need> needs = EnumSet.noneOf(Need.class);

	private final HandlerForm form;

	private final Map<Class<?>, RecordForm> records = new LinkedHashMap<>();

	private boolean readsBody;

	private boolean paged;

	private @Nullable Supplier<Form> searchForm;

	private Function<Callable<@Nullable Object>, Callable<@Nullable Object>> surroundings = (call) -> call;

	HandlerInput(HandlerForm form) {
		this.form = form;
	}

	void require(Need need) {
		this.needs.add(need);
	}

	/** Has the form ask for a login, which is needed unless the parameter is optional. */
	void takeLogin(MethodParameter parameter) {
		this.form.addLogin();
		if (!parameter.isOptional()) {
			require(Need.USER);
		}
	}

	/** Asks for whatever login or certificate another method needs too. */
	public void requireLoginOf(HandlerInput other) {
		Stream.of(Need.USER, Need.VISITOR).filter(other::needs).forEach(this::require);
		if (other.needs(Need.USER)) {
			this.form.addLogin();
			this.form.check();
		}
	}

	void takeRecord(Class<?> type, RecordForm record) {
		this.records.put(type, record);
		this.form.addFields(record::addTo);
	}

	/** The records that its form is made of. */
	public Set<Class<?>> records() {
		return this.records.keySet();
	}

	/** The answers that would give some of those records. */
	public Map<String, String> texts(Map<Class<?>, Object> values) {
		Map<String, String> texts = new HashMap<>();
		values.forEach((type, value) -> texts.putAll(Objects.requireNonNull(this.records.get(type)).texts(value)));
		return texts;
	}

	void searchBy(Supplier<Form> form) {
		this.searchForm = form;
	}

	void takePages() {
		this.paged = true;
	}

	void mayReadBody() {
		this.readsBody = true;
	}

	void surround(UnaryOperator<Callable<@Nullable Object>> wrapper) {
		this.surroundings = this.surroundings.andThen(wrapper);
	}

	/** Makes the arguments and calls the method, within whatever they need held open. */
	public @Nullable Object within(Callable<@Nullable Object> call) throws Exception {
		return this.surroundings.apply(call).call();
	}

	HandlerForm form() {
		return this.form;
	}

	/** The form of a write, in the request's language. */
	public @Nullable Form form(GopherRequest request) {
		return this.form.build(request);
	}

	/** The fields that a read's search text answers, in the request's language. */
	public @Nullable Form searchForm() {
		return (this.searchForm != null) ? this.searchForm.get() : null;
	}

	public boolean takesLogin() {
		return this.form.hasLogin();
	}

	public boolean takesFiles() {
		return this.form.takesFiles();
	}

	public boolean isPaged() {
		return this.paged;
	}

	public boolean needs(Need need) {
		return this.needs.contains(need);
	}

	/** Whether the method can read a body that is no answer to a form. */
	public boolean readsBody() {
		return this.readsBody;
	}

	/** Something without which the method is not called. */
	public enum Need {

		SEARCH_TEXT, USER, VISITOR

	}

}
