package example

import io.goma.GopherResource
import org.springframework.beans.factory.ObjectProvider
import org.springframework.cache.CacheManager
import org.springframework.cache.annotation.Cacheable

/** The first reply names the provider, and later ones repeat it. */
@GopherResource("/cached")
open class Caching(private val managers: ObjectProvider<CacheManager>) {

    private var calls = 0

    @Cacheable("pages")
    @GopherResource("/page")
    open fun page() = "${managers.getObject().javaClass.simpleName}, call ${++calls}"
}
