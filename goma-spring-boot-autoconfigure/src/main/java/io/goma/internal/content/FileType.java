package io.goma.internal.content;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * What a file is, to Gopher and to MIME.
 */
public record FileType(ItemType item, MimeType media) {

	/** Plain text. */
	public static final FileType TEXT = new FileType(ItemType.TEXT, MimeTypeUtils.TEXT_PLAIN);

	/** Anything else. */
	public static final FileType BINARY = new FileType(ItemType.BINARY, MimeTypeUtils.APPLICATION_OCTET_STREAM);

	/** How many leading bytes {@link #byContent} needs. */
	public static final int SAMPLE_SIZE = 512;

	/** The UMN client hides types 6, c, d and p, so no file gets one. */
	private static final Map<String, FileType> BY_EXTENSION = table("""
			0 text/plain txt text md markdown gmi gemini rst org asc nfo diz log ini conf cfg toml yaml yml tex
			0 text/plain c h cc cpp java py pl rb go rs lisp el sh sql diff patch csv tsv
			0 application/json json
			0 application/xml xml
			0 application/atom+xml atom
			0 application/rss+xml rss
			0 application/gpx+xml gpx
			0 text/css css
			0 text/javascript js mjs
			0 text/xsl xsl xslt
			0 application/manifest+json webmanifest
			0 text/vcard vcf
			0 text/vtt vtt
			1 application/gopher-menu gph gophermap
			4 application/mac-binhex40 hqx
			5 application/zip zip
			5 application/gzip gz tgz
			5 application/x-tar tar
			5 application/x-bzip2 bz2
			5 application/x-xz xz
			5 application/zstd zst
			5 application/x-7z-compressed 7z
			5 application/vnd.rar rar
			5 application/vnd.comicbook+zip cbz
			5 application/vnd.android.package-archive apk
			5 application/gpub+zip gpub
			5 application/octet-stream lha lzh arj
			0 text/plain uu uue
			9 application/octet-stream bin exe iso img dmg
			9 application/vnd.debian.binary-package deb
			9 application/x-rpm rpm
			9 application/java-archive jar
			9 application/wasm wasm
			9 application/x-bittorrent torrent
			9 font/otf otf
			9 font/ttf ttf
			9 font/woff woff
			9 font/woff2 woff2
			; video/3gpp 3gp 3g2
			; video/mp2t m2ts mts
			; video/mp4 mp4 m4v
			; video/mpeg mpg mpeg mpe m2v vob
			; video/ogg ogv ogm
			; video/x-flv flv
			; video/x-ms-wmv wmv asf
			; video/quicktime mov
			; video/webm webm
			; video/x-matroska mkv
			; video/x-msvideo avi
			I image/avif avif
			I image/bmp bmp
			I image/heic heic heif
			I image/jp2 jp2
			I image/jpeg jpg jpeg jpe jfif
			I image/jxl jxl
			I image/png png apng
			I image/vnd.adobe.photoshop psd
			I image/x-ilbm iff ilbm lbm
			I image/x-pcx pcx
			I image/x-portable-anymap pnm pbm pgm ppm
			I image/x-tga tga
			I image/x-xbitmap xbm
			I image/x-xcf xcf
			I image/x-xpixmap xpm
			I image/svg+xml svg
			I image/tiff tif tiff
			I image/webp webp
			I image/x-icon ico
			M message/rfc822 eml mbox
			0 text/calendar ics
			9 application/epub+zip epub
			9 application/x-mobipocket-ebook mobi
			9 application/vnd.amazon.mobi8-ebook azw3
			9 application/vnd.comicbook-rar cbr
			9 image/vnd.djvu djvu djv
			9 application/msword doc
			9 application/rtf rtf
			9 application/vnd.ms-excel xls
			9 application/vnd.ms-powerpoint ppt
			9 application/vnd.oasis.opendocument.text odt
			9 application/vnd.oasis.opendocument.spreadsheet ods
			9 application/vnd.oasis.opendocument.presentation odp
			9 application/vnd.openxmlformats-officedocument.wordprocessingml.document docx
			9 application/vnd.openxmlformats-officedocument.spreadsheetml.sheet xlsx
			9 application/vnd.openxmlformats-officedocument.presentationml.presentation pptx
			9 application/pdf pdf
			9 application/postscript ps eps
			g image/gif gif
			h text/html html htm
			s audio/aac aac
			s audio/ac3 ac3
			s audio/aiff aif aiff aifc
			s audio/amr amr
			s audio/basic au snd
			s audio/flac flac
			s audio/midi mid midi
			s audio/mp4 m4a m4b
			s audio/mpeg mp3 mp2
			s audio/ogg ogg oga opus spx
			s audio/wav wav
			s audio/webm weba
			s audio/x-ape ape
			s audio/x-matroska mka
			s audio/x-mod xm s3m
			s audio/x-ms-wma wma
			s audio/x-wavpack wv
			""");

	private static final Map<String, String> BY_SIGNATURE = Map.of("GIF87a", "gif", "GIF89a", "gif", "\u0089PNG", "png",
			"\u00ff\u00d8\u00ff", "jpg", "%PDF-", "pdf", "PK\3\4", "zip", "\37\u008b", "gz", "<!DOCTYPE html", "html",
			"<!doctype html", "html", "<html", "html");

	private static Map<String, FileType> table(String rows) {
		Map<String, FileType> table = new HashMap<>();
		rows.lines().map((row) -> List.of(row.split(" ", -1))).forEach((words) -> {
			FileType type = new FileType(new ItemType(words.get(0).charAt(0)), MimeType.valueOf(words.get(1)));
			words.subList(2, words.size()).forEach((extension) -> table.put(extension, type));
		});
		return Map.copyOf(table);
	}

	/** The part of a name after its last dot, in lower case, or empty. */
	public static String extension(String name) {
		int dot = name.lastIndexOf('.');
		return (dot < 0) ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
	}

	/** The type that a name's extension stands for, if it is a known one. */
	public static @Nullable FileType byName(String name) {
		return BY_EXTENSION.get(extension(name));
	}

	/** The type that a file's first bytes suggest. */
	public static FileType byContent(byte[] bytes) {
		String start = new String(bytes, 0, Math.min(bytes.length, SAMPLE_SIZE), ISO_8859_1);
		for (Map.Entry<String, String> signature : BY_SIGNATURE.entrySet()) {
			if (start.startsWith(signature.getKey())) {
				return BY_EXTENSION.getOrDefault(signature.getValue(), BINARY);
			}
		}
		boolean utf16 = start.startsWith("\u00ff\u00fe") || start.startsWith("\u00fe\u00ff");
		// Text holds no control bytes but bell to shift-in, Ctrl-Z and escape.
		return (utf16 || start.chars().allMatch((c) -> c >= ' ' || (c >= 7 && c <= 15) || c == 26 || c == 27)) ? TEXT
				: BINARY;
	}

	/** The item type for content of a media type. */
	public static ItemType itemFor(MimeType media) {
		return switch (media.getType() + "/" + media.getSubtype()) {
			case "application/gopher-menu" -> ItemType.MENU;
			case "application/json", "application/xml", "application/atom+xml", "application/rss+xml",
					"application/gpx+xml", "application/manifest+json" ->
				ItemType.TEXT;
			case "image/vnd.djvu" -> ItemType.BINARY;

			case "application/zip", "application/gzip" -> ItemType.ARCHIVE;
			case "text/html" -> ItemType.HTML;
			case "image/gif" -> ItemType.GIF;
			default -> switch (media.getType()) {
				case "text" -> ItemType.TEXT;
				case "image" -> ItemType.IMAGE;
				case "audio" -> ItemType.SOUND;
				case "video" -> ItemType.VIDEO;
				default -> ItemType.BINARY;
			};
		};
	}

	/** The likeliest media type of an item that is known only by its menu line. */
	public static MimeType mediaFor(MenuItem item) {
		FileType named = byName(item.selector());
		return switch (item.type().code()) {
			case '0' -> MimeTypeUtils.TEXT_PLAIN;
			case '1', '7' -> Menu.TYPE;
			case 'h' -> MimeTypeUtils.TEXT_HTML;
			default -> (named != null) ? named.media() : MimeTypeUtils.APPLICATION_OCTET_STREAM;
		};
	}

}
