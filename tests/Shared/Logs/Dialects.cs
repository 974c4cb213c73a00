using System.Globalization;
using Elastic.CommonSchema.Serilog;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Logging.Abstractions;
using Microsoft.Extensions.Logging.Console;
using NLog.Extensions.Logging;
using NLog.Layouts;
using Serilog;
using Serilog.Extensions.Logging;
using Serilog.Formatting;
using Serilog.Formatting.Compact;
using Serilog.Formatting.Display;
using Serilog.Formatting.Json;
using ILogger = Microsoft.Extensions.Logging.ILogger;

namespace DebugTree.Tests;

/// <summary>Each log dialect, written by the library that it comes from.</summary>
internal static class Dialects
{
    public const string OwnTemplate = "{Level:u4} at {Timestamp:dd/MM/yy HH.mm.ss.fff} <{SourceContext}>{NewLine}{Message:lj} ~{RequestId}{NewLine}{Exception}";

    private static readonly Dictionary<string, Func<TextWriter, ILoggerProvider>> Writers = new()
    {
        ["console"] = file => SimpleConsole(file, _ => { }),
        ["console-scopes"] = file => SimpleConsole(file, console => console.IncludeScopes = true),
        ["console-colours"] = file => SimpleConsole(file, console =>
        {
            console.IncludeScopes = true;
            console.TimestampFormat = "[dd.MM.yyyy HH:mm:ss.fff] ";
            console.ColorBehavior = LoggerColorBehavior.Enabled;
        }),
        ["console-line"] = file => SimpleConsole(file, console =>
        {
            console.IncludeScopes = true;
            console.TimestampFormat = "HH:mm:ss ";
            console.SingleLine = true;
        }),
        ["systemd"] = file => Console(file, "systemd", logging => logging.AddSystemdConsole(console => console.IncludeScopes = true)),
        ["mel"] = file => JsonConsole(file, indented: false),
        ["mel-indented"] = file => JsonConsole(file, indented: true),
        ["clef"] = file => Serilog(file, new CompactJsonFormatter()),
        ["classic"] = file => Serilog(file, new JsonFormatter()),
        ["ecs"] = file => Serilog(file, new EcsTextFormatter()),
        ["serilog-file"] = file => Serilog(file, "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} [{Level:u3}] {Message:lj}{NewLine}{Exception}"),
        ["serilog-console"] = file => Serilog(file, "[{Timestamp:HH:mm:ss} {Level:u3}] {Message:lj}{NewLine}{Exception}"),
        ["serilog-ids"] = file => Serilog(file, "[{Timestamp:HH:mm:ss} {Level:u3}] {RequestId} {Message:lj}{NewLine}{Exception}"),
        ["serilog-properties"] = file => Serilog(file, "{Timestamp:O} {Level:u3} {Message:lj} {Properties:j}{NewLine}{Exception}"),
        ["template"] = file => Serilog(file, OwnTemplate),
        ["nlog"] = file => NLogger(file, "${longdate}|${level:uppercase=true}|${logger}|${message:withexception=true}"),
        ["nlog-ids"] = file => NLogger(file, "${longdate}|${event-properties:item=EventId:whenEmpty=0}|${level:uppercase=true}|${logger}|${scopeproperty:RequestId}|${message} ${exception:format=tostring}"),
        ["nlog-json"] = file => NLogger(file, new JsonLayout
        {
            Attributes = { new("time", "${longdate}"), new("level", "${level:upperCase=true}"), new("message", "${message}"), new("exception", "${exception:format=tostring}") },
            IncludeEventProperties = true,
            IncludeScopeProperties = true,
        }),
        ["log4net"] = file => Log4Net(file, "%date [%thread] %-5level %logger - %message%newline"),
        ["log4net-level-first"] = file => Log4Net(file, "%-5level %date [%-5.5thread] %-40.40logger - %message%newline"),
        ["log4net-ids"] = file => Log4Net(file, "%date [%thread] %-5level %logger [%property{RequestId}] - %message%newline"),
    };

    private delegate void Writer(LogLevel level, string category, EventId id, object state, Exception exception, string message, IExternalScopeProvider scopes);

    public static IEnumerable<string> Names => Writers.Keys;

    public static ILoggerProvider Provider(string dialect, TextWriter file) => Writers[dialect](file);

    private static Relay SimpleConsole(TextWriter file, Action<SimpleConsoleFormatterOptions> configure) =>
        Console(file, "simple", logging => logging.AddSimpleConsole(configure));

    private static Relay JsonConsole(TextWriter file, bool indented) => Console(file, "json", logging => logging.AddJsonConsole(json =>
    {
        json.IncludeScopes = true;
        json.TimestampFormat = "O";
        json.JsonWriterOptions = new() { Indented = indented };
    }));

    // The console provider writes only to the process's one console, so its formatter is used without it.
    private static Relay Console(TextWriter file, string name, Action<ILoggingBuilder> add)
    {
        var services = new ServiceCollection().AddLogging(add).BuildServiceProvider();
        var formatter = services.GetServices<ConsoleFormatter>().Single(each => each.Name == name);
        return new Relay((level, category, id, state, exception, message, scopes) =>
            formatter.Write(new LogEntry<object>(level, category, id, state, exception, (_, _) => message), scopes, file));
    }

    private static SerilogLoggerProvider Serilog(TextWriter file, string template) =>
        Serilog(file, new MessageTemplateTextFormatter(template, CultureInfo.InvariantCulture));

    private static SerilogLoggerProvider Serilog(TextWriter file, ITextFormatter formatter) =>
        new(new LoggerConfiguration().WriteTo.Sink(new FormattingSink(formatter, file)).CreateLogger(), dispose: true);

    private static NLogLoggerProvider NLogger(TextWriter file, Layout layout)
    {
        var factory = new NLog.LogFactory();
        var configuration = new NLog.Config.LoggingConfiguration(factory);
        configuration.AddRuleForAllLevels(new WriterTarget(file) { Name = "file", Layout = layout });
        factory.Configuration = configuration;
        return new NLogLoggerProvider(new NLogProviderOptions(), factory);
    }

    private static Relay Log4Net(TextWriter file, string pattern)
    {
        var appender = new log4net.Appender.TextWriterAppender { Layout = new log4net.Layout.PatternLayout(pattern), Writer = file, ImmediateFlush = false };
        return new Relay((level, category, _, _, exception, message, scopes) =>
        {
            var data = new log4net.Core.LoggingEventData
            {
                Level = level >= LogLevel.Error ? log4net.Core.Level.Error : log4net.Core.Level.Info,
                LoggerName = category,
                Message = message,
                ExceptionString = exception?.ToString() ?? "",
                TimeStampUtc = DateTime.UtcNow,
                Properties = new(),
            };
            scopes.ForEachScope(
                (scope, properties) =>
                {
                    foreach (var (name, value) in scope as IEnumerable<KeyValuePair<string, object>> ?? [])
                        properties[name] = value;
                },
                data.Properties);
            appender.DoAppend(new log4net.Core.LoggingEvent(data));
        });
    }

    private sealed class WriterTarget(TextWriter file) : NLog.Targets.TargetWithLayout
    {
        protected override void Write(NLog.LogEventInfo logEvent) => file.WriteLine(Layout.Render(logEvent));
    }

    private sealed class Relay(Writer write) : ILoggerProvider, ISupportExternalScope
    {
        private readonly Lock _lock = new();
        private IExternalScopeProvider _scopes;

        public void SetScopeProvider(IExternalScopeProvider scopeProvider) => _scopes = scopeProvider;

        public ILogger CreateLogger(string categoryName) => new Logger(this, categoryName);

        public void Dispose()
        {
        }

        private void Write(LogLevel level, string category, EventId id, object state, Exception exception, string message)
        {
            lock (_lock)
                write(level, category, id, state, exception, message, _scopes);
        }

        private sealed class Logger(Relay relay, string category) : ILogger
        {
            public IDisposable BeginScope<TState>(TState state) => relay._scopes.Push(state);

            public bool IsEnabled(LogLevel logLevel) => true;

            public void Log<TState>(LogLevel logLevel, EventId eventId, TState state, Exception exception, Func<TState, Exception, string> formatter) =>
                relay.Write(logLevel, category, eventId, state, exception, formatter(state, exception));
        }
    }
}
