package example

import io.goma.GopherResource
import io.goma.Method
import io.goma.SearchText
import java.util.concurrent.CompletableFuture
import org.springframework.transaction.annotation.Transactional

interface Counting {
    fun inherited(times: Int = 3, @SearchText text: String = "hey"): String
}

/** Kotlin's default values, through a proxy. */
@GopherResource("/defaults")
@Transactional
open class Defaults : Counting {

    @GopherResource("/inherited", "/inherited/{times}")
    override fun inherited(times: Int, text: String) = "$times $text"

    @GopherResource("/nullable", "/nullable/{limit}")
    open fun nullable(limit: Int? = 10, @SearchText text: String? = "unused") = "$limit $text"

    @GopherResource("/later", method = Method.POST)
    open fun later(): CompletableFuture<Unit> = CompletableFuture.completedFuture(Unit)
}
