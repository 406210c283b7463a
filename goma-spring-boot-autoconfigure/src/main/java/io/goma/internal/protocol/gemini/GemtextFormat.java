package io.goma.internal.protocol.gemini;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.function.Function;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.page.writer.Destinations;
import io.goma.internal.page.writer.GemtextWriter;
import io.goma.internal.protocol.DialogSelector;
import io.goma.internal.protocol.PageFormat;
import io.goma.internal.protocol.ProtocolSettings;
import org.jspecify.annotations.Nullable;

/**
 * Pages as gemtext.
 *
 * @param server how the reader knows this server
 */
record GemtextFormat(InetSocketAddress server, ProtocolSettings settings) implements PageFormat, Destinations {

	@Override
	public Function<List<Block>, String> writer() {
		return (blocks) -> GemtextWriter.write(blocks, this);
	}

	@Override
	public @Nullable String url(MenuItem item) {
		String url = this.settings.url(item, this.server);
		boolean form = item.mark() == MenuItem.Mark.FORM;
		boolean prompts = (form || item.type().equals(ItemType.SEARCH)) && url != null && url.startsWith("/")
				&& !this.settings.writes(item.selector());
		return prompts ? url + DialogSelector.MARK + (form ? DialogSelector.FORM : DialogSelector.ASK) : url;
	}

}
