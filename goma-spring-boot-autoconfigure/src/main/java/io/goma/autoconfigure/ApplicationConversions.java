package io.goma.autoconfigure;

import java.util.function.Supplier;

import io.goma.internal.text.Conversions;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.convert.ApplicationConversionService;
import org.springframework.core.convert.ConversionService;
import org.springframework.format.support.FormattingConversionService;
import org.springframework.util.function.SingletonSupplier;

/**
 * Converts text by Spring's own rules and the application's converter and formatter
 * beans. It is no ConversionService bean, which would change how the application injects
 * its own.
 */
final class ApplicationConversions implements Supplier<ConversionService> {

	private final SingletonSupplier<ConversionService> service;

	ApplicationConversions(ListableBeanFactory beans) {
		this.service = SingletonSupplier.of(() -> {
			FormattingConversionService conversions = Conversions.create();
			ApplicationConversionService.addBeans(conversions, beans);
			return conversions;
		});
	}

	@Override
	public ConversionService get() {
		return this.service.obtain();
	}

}
