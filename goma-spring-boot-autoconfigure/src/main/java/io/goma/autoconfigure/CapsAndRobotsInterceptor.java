package io.goma.autoconfigure;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

import io.goma.Content;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceNotFoundException;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.flow.VirtualHosts;
import io.goma.internal.text.Charsets;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

/** Supplies caps.txt and robots.txt from properties where no resource has them. */
final class CapsAndRobotsInterceptor implements GopherInterceptor {

	private final Map<String, Content> first;

	/** The files of the other sites, by each of their names. */
	private final Map<String, Map<String, Content>> others = new HashMap<>();

	private final Charset charset;

	CapsAndRobotsInterceptor(List<SiteDefinition> sites, Charset charset) {
		this.charset = charset;
		this.first = files(sites.get(0).properties());
		for (SiteDefinition site : sites.subList(1, sites.size())) {
			Map<String, Content> files = files(site.properties());
			site.names().forEach((name) -> this.others.put(name, files));
		}
	}

	private Map<String, Content> files(GomaProperties properties) {
		Map<String, Content> files = new HashMap<>();
		if (properties.caps().enabled()) {
			add(files, "caps.txt", caps(properties));
		}
		if (properties.robots().enabled()) {
			add(files, "robots.txt", robots(properties));
		}
		return files;
	}

	/** Programs read these, so they go out like files: with no closing dot. */
	private void add(Map<String, Content> files, String name, List<String> lines) {
		String text = lines.stream()
			.map((line) -> line.replaceAll("\\p{Cc}", " ") + "\r\n")
			.collect(Collectors.joining());
		Content content = Content.binary(Charsets.encode(text, this.charset))
			.withType(new MimeType(MimeTypeUtils.TEXT_PLAIN, this.charset));
		files.put(name, content);
		files.put("/" + name, content);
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

	private static List<String> robots(GomaProperties properties) {
		List<String> lines = new ArrayList<>(List.of("User-agent: *"));
		Set<String> disallowed = new LinkedHashSet<>(properties.robots().disallow());
		if (properties.search().enabled()) {
			disallowed.add(properties.search().selector());
		}
		(disallowed.isEmpty() ? List.of("") : disallowed)
			.forEach((selector) -> lines.add(("Disallow: " + selector).strip()));
		return lines;
	}

	@Override
	public Reply intercept(GopherRequest request, Chain chain) throws Exception {
		if (request.method().isWrite() || !this.first.containsKey(request.selector())) {
			return chain.proceed();
		}
		Content file = Objects.requireNonNull(
				this.others.getOrDefault(VirtualHosts.normal(request.serverAddress().getHostString()), this.first)
					.get(request.selector()));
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
