package io.goma.internal.handler;

import java.security.cert.X509Certificate;
import java.util.Optional;
import java.util.stream.Stream;

import io.goma.GopherResource;
import io.goma.Method;
import io.goma.testing.Applications;
import jakarta.servlet.http.HttpServletRequest;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.data.domain.Sort;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

class ControllerHabitTests {

	static Stream<Arguments> habits() {
		return Stream.of(arguments(Queried.class, "take a Pageable for a page number"),
				arguments(Posted.class, "Take a byte[]"), arguments(Sorted.class, "@SortDefault"),
				arguments(Modelled.class, "GopherTemplates.menu"),
				arguments(Validated.class, "InvalidAnswersException"), arguments(Certified.class, "Take a Visitor"),
				arguments(Served.class, "Take the GopherRequest"), arguments(Namesake.class, "GopherArgumentResolver"));
	}

	@ParameterizedTest
	@MethodSource("habits")
	void startUpSaysWhatToWriteInstead(Class<?> bean, String cure) {
		Applications.with(bean)
			.run((context) -> assertThat(context).getFailure()
				.hasMessageContainingAll(bean.getSimpleName() + "#page has a parameter 'habit'", cure));
	}

	static class Queried {

		@GopherResource("/")
		String page(@RequestParam int habit) {
			return "";
		}

	}

	static class Posted {

		@GopherResource(value = "/", method = Method.POST)
		void page(@RequestBody String habit) {
		}

	}

	static class Sorted {

		@GopherResource("/")
		String page(Sort habit) {
			return "";
		}

	}

	static class Modelled {

		@GopherResource("/")
		String page(Model habit) {
			return "";
		}

	}

	static class Validated {

		@GopherResource(value = "/", method = Method.POST)
		void page(BindingResult habit) {
		}

	}

	static class Certified {

		@GopherResource("/")
		String page(Optional<X509Certificate> habit) {
			return "";
		}

	}

	static class Served {

		@GopherResource("/")
		String page(HttpServletRequest habit) {
			return "";
		}

	}

	static class Namesake {

		@GopherResource("/")
		String page(Errors habit) {
			return "";
		}

	}

	interface Errors {

	}

}
