package dev.exposurefusion.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.ThrowableProxy;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.spi.ContextAwareBase;

/** Sends what the library and its plugins log to the terminal. Logback calls it when a logger is first asked for. */
public final class LogSetup extends ContextAwareBase implements Configurator {
    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        if (System.getProperty("logback.configurationFile") != null) {
            return ExecutionStatus.INVOKE_NEXT_IF_ANY;
        }
        TerminalAppender appender = new TerminalAppender();
        appender.setContext(loggers);
        appender.start();
        Logger root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
        root.setLevel(Terminal.current().isVerbose() ? Level.DEBUG : Level.INFO);
        root.addAppender(appender);
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }

    private static final class TerminalAppender extends AppenderBase<ILoggingEvent> {
        @Override
        protected void append(ILoggingEvent event) {
            Terminal terminal = Terminal.current();
            String message = event.getFormattedMessage();
            switch (event.getLevel().toInt()) {
                case Level.ERROR_INT -> terminal.error(message);
                case Level.WARN_INT -> terminal.warn(message);
                case Level.INFO_INT -> terminal.info(message);
                default -> terminal.debug(message);
            }
            if (event.getThrowableProxy() instanceof ThrowableProxy thrown) {
                terminal.trace(thrown.getThrowable());
            }
        }
    }
}
