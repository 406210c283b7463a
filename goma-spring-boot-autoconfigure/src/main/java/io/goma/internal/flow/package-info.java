/**
 * The flowchart and the engine that walks it. Knows no socket and no byte format. Not
 * offered to users.
 * <p>
 * Each case in Webmachine's decision_core_test.erl has an edge here, except for these:
 * <ul>
 * <li>not_implemented_b12, non_standard_method_*: An unknown method gets 405, since
 * Gopher cannot name other methods.</li>
 * <li>not_implemented_b6: The parser answers 400 or 415, since content headers are not a
 * resource's business.</li>
 * <li>uri_too_long_b11, request_entity_too_large_b4: These are limits, which must hold
 * before a resource is found.</li>
 * <li>not_acceptable_e6_*, not_acceptable_f7_*: Text is UTF-8 and is not compressed. A
 * charset belongs to the listener, and a proxy can compress.</li>
 * <li>content_md5_*, stream_content_md5: The header is ignored, since RFC 7231 removed
 * it.</li>
 * <li>variances_*: Vary follows from views and languages, since a resource sees no other
 * headers.</li>
 * <li>multiple_choices_o18: The first view that suits is sent. A menu is how Gopher
 * offers a choice.</li>
 * <li>see_other_n5, not_found_m7, gone_n5, created_p11_post: A POST needs a resource that
 * exists, since a form belongs to something.</li>
 * <li>see_other_n11_*_base_uri: Location is a path, which is right behind any proxy.</li>
 * <li>accepted_m20: A delete gets 204, since it is done when its callback returns.</li>
 * <li>moved_permanently_i4, conflict_p3: A PUT meets the same nodes as other requests,
 * and needs no branch of its own.</li>
 * <li>created_p11_streamed: The body is held in memory, so that a write never sees half
 * of one.</li>
 * <li>get_for_range_capable_stream: Streams are sent whole, since only bytes and files
 * can seek.</li>
 * <li>extension_status_code*: A resource names an outcome, and never a status.</li>
 * </ul>
 */
@NullMarked
package io.goma.internal.flow;

import org.jspecify.annotations.NullMarked;
