package io.goma.internal.search;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.apache.lucene.index.IndexReader;
import org.apache.lucene.index.MultiTerms;
import org.apache.lucene.index.Terms;
import org.apache.lucene.index.TermsEnum;
import org.apache.lucene.search.BooleanClause;
import org.apache.lucene.search.BooleanQuery;
import org.apache.lucene.search.BoostQuery;
import org.apache.lucene.search.ConstantScoreQuery;
import org.apache.lucene.search.PhraseQuery;
import org.apache.lucene.search.Query;
import org.apache.lucene.search.TermInSetQuery;
import org.apache.lucene.util.BytesRef;
import org.apache.lucene.util.StringHelper;
import org.jspecify.annotations.Nullable;

/**
 * What a visitor has typed. Any text is a query.
 *
 * @param wanted the groups that must all match, each by one of its phrases
 * @param unwanted the phrases that must not match
 */
record SearchTerms(List<List<Phrase>> wanted, List<Phrase> unwanted) {

	static final int MAX_LENGTH = 200;

	/** How many of the index's words one {@code word*} may stand for. */
	static final int MAX_EXPANSION = 500;

	private static final Pattern PART = Pattern.compile("(-?)(?:[\"“”]([^\"“”]*+)[\"“”]?|([^\\s\\u3000\"“”]++))");

	/** More than any score that words can earn, so that titles come first. */
	private static final float TITLE_BOOST = 1000;

	static SearchTerms parse(String typed) {
		SearchTerms terms = new SearchTerms(new ArrayList<>(), new ArrayList<>());
		boolean alternative = false;
		for (Matcher part = PART.matcher(typed); part.find();) {
			String text = Objects.requireNonNullElse(part.group(2), part.group(3));
			Phrase phrase = new Phrase(Words.of(text), text.endsWith("*"));
			if (part.group().equals("OR") && !terms.wanted.isEmpty()) {
				alternative = true;
			}
			else if (!phrase.words().isEmpty()) {
				if (!part.group(1).isEmpty()) {
					terms.unwanted.add(phrase);
				}
				else if (alternative) {
					terms.wanted.get(terms.wanted.size() - 1).add(phrase);
				}
				else {
					terms.wanted.add(new ArrayList<>(List.of(phrase)));
				}
				alternative = false;
			}
		}
		return terms;
	}

	/**
	 * The query for one state of the index.
	 * @param cut hears of each prefix that stands for too many words
	 */
	Query toQuery(IndexReader index, Consumer<String> cut) throws IOException {
		BooleanQuery.Builder query = new BooleanQuery.Builder();
		for (List<Phrase> group : this.wanted) {
			query.add(anyOf(group, SearchIndex.WORDS, index, cut), BooleanClause.Occur.MUST);
			query.add(new BoostQuery(new ConstantScoreQuery(anyOf(group, SearchIndex.TITLE, index, cut)), TITLE_BOOST),
					BooleanClause.Occur.SHOULD);
		}
		return query.add(anyOf(this.unwanted, SearchIndex.WORDS, index, cut), BooleanClause.Occur.MUST_NOT).build();
	}

	private static Query anyOf(List<Phrase> phrases, String field, IndexReader index, Consumer<String> cut)
			throws IOException {
		BooleanQuery.Builder any = new BooleanQuery.Builder();
		for (Phrase phrase : phrases) {
			any.add(phrase.toQuery(field, index, cut), BooleanClause.Occur.SHOULD);
		}
		return any.build();
	}

	/**
	 * Words that follow one another.
	 *
	 * @param words at least one
	 * @param open whether the last is a prefix
	 */
	record Phrase(List<String> words, boolean open) {

		boolean matches(int index, String word) {
			return (this.open && index == this.words.size() - 1) ? word.startsWith(this.words.get(index))
					: word.equals(this.words.get(index));
		}

		private Query toQuery(String field, IndexReader index, Consumer<String> cut) throws IOException {
			int whole = this.words.size() - (this.open ? 1 : 0);
			BooleanQuery.Builder all = new BooleanQuery.Builder();
			if (whole > 0) {
				all.add(new PhraseQuery(field, this.words.subList(0, whole).toArray(String[]::new)),
						BooleanClause.Occur.MUST);
			}
			if (this.open) {
				all.add(new TermInSetQuery(field,
						expand(this.words.get(whole), MultiTerms.getTerms(index, field), cut)),
						BooleanClause.Occur.MUST);
			}
			return all.build();
		}

		private static List<BytesRef> expand(String prefix, @Nullable Terms terms, Consumer<String> cut)
				throws IOException {
			List<BytesRef> found = new ArrayList<>();
			BytesRef start = new BytesRef(prefix);
			TermsEnum each = (terms != null) ? terms.iterator() : TermsEnum.EMPTY;
			for (BytesRef term = (each.seekCeil(start) == TermsEnum.SeekStatus.END) ? null : each.term(); term != null
					&& StringHelper.startsWith(term, start); term = each.next()) {
				if (found.size() == MAX_EXPANSION) {
					cut.accept(prefix);
					break;
				}
				found.add(BytesRef.deepCopyOf(term));
			}
			return found;
		}

	}

}
