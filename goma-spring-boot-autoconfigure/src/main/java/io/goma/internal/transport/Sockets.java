package io.goma.internal.transport;

import java.io.IOException;
import java.nio.channels.NotYetConnectedException;

import io.netty.channel.Channel;
import io.netty.channel.ChannelOption;
import io.netty.channel.socket.DuplexChannel;
import io.netty.channel.unix.IntegerUnixChannelOption;
import io.netty.channel.unix.Socket;
import io.netty.channel.unix.UnixChannel;

/** The socket calls that make a short reply cheap where the native transport is in use. */
final class Sockets {

/** Linux's numbers for IPPROTO_TCP and TCP_CORK. */
private static final ChannelOption<Integer> CORK = new IntegerUnixChannelOption("goma.cork", 6, 3);

private static final boolean LINUX = "Linux".equals(System.getProperty("os.name"));

private Sockets() {
}

/**
 * Holds back a last partial packet, so that it leaves together with the FIN. Connections
 * inherit this from their listener, which costs them no call.
 */
static void cork(Channel channel, boolean on) {
if (LINUX && channel instanceof UnixChannel && channel.isOpen()) {
channel.config().setOption(CORK, on ? 1 : 0);
}
}

/** Sends the FIN. Everything must have been written. */
@SuppressWarnings("FutureReturnValueIgnored")
static void shutdownOutput(Channel channel) {
if (!(channel instanceof UnixChannel unix && unix.fd() instanceof Socket socket)) {
((DuplexChannel) channel).shutdownOutput();
return;
}
try {
// Netty's own way builds a stack trace each time, which costs more than the request.
socket.shutdown(false, true);
}
catch (IOException | NotYetConnectedException ex) {
channel.close();
}
}

}
