package io.goma.autoconfigure;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

import io.goma.Content;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceNotFoundException;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.text.Charsets;
import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

/** Supplies caps.txt and robots.txt from properties where no resource has them. */
final class CapsAndRobotsInterceptor implements GopherInterceptor {

	private final Map<String, Content> files = new HashMap<>();

	private final Charset charset;

	CapsAndRobotsInterceptor(GomaProperties properties, List<GomaProperties.Search> searches, Charset charset) {
		this.charset = charset;
		if (properties.caps().enabled()) {
			add("caps.txt", caps(properties));
		}
		if (properties.robots().enabled()) {
			add("robots.txt", robots(properties, searches));
		}
	}

	/** Programs read these, so they go out like files: with no closing dot. */
	private void add(String name, List<String> lines) {
		String text = lines.stream()
			.map((line) -> line.replaceAll("\\p{Cc}", " ") + "\r\n")
			.collect(Collectors.joining());
		Content content = Content.binary(Charsets.encode(text, this.charset))
			.withType(new MimeType(MimeTypeUtils.TEXT_PLAIN, this.charset));
		this.files.put(name, content);
		this.files.put("/" + name, content);
	}

	private List<String> caps(GomaProperties properties) {
		// "Delimeter" is how the format spells it.
		List<String> lines = new ArrayList<>(List.of("CAPS", "", "CapsVersion=1", "ExpireCapsAfter=3600", "",
				"PathDelimeter=/", "PathIdentity=.", "PathParent=..", "PathParentDouble=FALSE",
				"PathKeepPreDelimeter=FALSE", "", "ServerSoftware=goma", "ServerDefaultEncoding=" + this.charset.name(),
				"ServerAdmin=" + properties.adminEmail()));
		if (properties.caps().description() != null) {
			lines.add("ServerDescription=" + properties.caps().description());
		}
		if (properties.caps().location() != null) {
			lines.add("ServerGeolocationString=" + properties.caps().location());
		}
		return lines;
	}

	private static List<String> robots(GomaProperties properties, List<GomaProperties.Search> searches) {
		List<String> lines = new ArrayList<>(List.of("User-agent: *"));
		Set<String> disallowed = new LinkedHashSet<>(properties.robots().disallow());
		searches.stream().filter(GomaProperties.Search::enabled).forEach((search) -> disallowed.add(search.selector()));
		(disallowed.isEmpty() ? List.of("") : disallowed)
			.forEach((selector) -> lines.add(("Disallow: " + selector).strip()));
		return lines;
	}

	@Override
	public Reply intercept(GopherRequest request, Chain chain) throws Exception {
		Content file = request.method().isWrite() ? null : this.files.get(request.selector());
		if (file == null) {
			return chain.proceed();
		}
		try {
			Reply reply = chain.proceed();
			return (reply.outcome() == Outcome.NOT_FOUND) ? Reply.of(file) : reply;
		}
		catch (ResourceNotFoundException ex) {
			return Reply.of(file);
		}
	}

	@Override
	public boolean nonBlocking() {
		return true;
	}

}
