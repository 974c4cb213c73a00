using System.Collections;
using DebugTree.Adapters;
using DebugTree.Diagnostics;
using DebugTree.Values;

namespace DebugTree.Agent;

/// <summary>Shows the events of Serilog and NLog that have not come through an <c>ILogger</c>.</summary>
internal static class LogLibraries
{
    private const string CommandCategory = "Microsoft.EntityFrameworkCore.Database.Command";

    // An event from an ILogger is left to that logger's own way into the tree, which drops what a request shows anyway.
    private static bool IsOwnEvent => LoggingCall.Outermost is null && !SinkSuppression.IsActive;

    /// <summary>At the start of <c>ILogger.Log</c>, before any provider has the event.</summary>
    public static LoggingCall BeginLogger(object? eventId) =>
        new(isShown: DatabaseCommand.IsInUse && IsAboutShownCommand(eventId?.ToString()));

    /// <summary>Before Serilog's sinks, so the event has passed the levels, the enrichers and the filters.</summary>
    public static LoggingCall BeginSerilog(object? logEvent)
    {
        var isOwn = IsOwnEvent;
        var call = new LoggingCall(isShown: false);
        if (isOwn)
            Try(ShowSerilog, logEvent);
        else
            SerilogMessages.Keep(logEvent);
        return call;
    }

    public static LoggingCall BeginNLog(object? logEvent) => new NLogCall(IsOwnEvent ? logEvent : null);

    /// <summary>A target is about to get the thread's event, so that has passed its filters.</summary>
    public static HookedCall? AcceptNLog()
    {
        (LoggingCall.Outermost as NLogCall)?.IsAccepted = true;
        return null;
    }

    private static bool IsAboutShownCommand(string? eventName) =>
        eventName is CommandCategory + ".CommandExecuted" or CommandCategory + ".CommandError"
        && RecordedProcess.Current!.IsProgramsFlow;

    private static void Try(Action<object> show, object? logEvent)
    {
        try
        {
            using var _ = TraceSuppression.Begin();
            if (logEvent is not null)
                show(logEvent);
        }
        catch (Exception error)
        {
            InternalErrors.Report(error);
        }
    }

    private static void ShowSerilog(object logEvent)
    {
        var properties = logEvent.Member("Properties") as IDictionary;
        var source = properties?["SourceContext"].Member("Value") as string;
        var isShownCommand = source == CommandCategory && DatabaseCommand.IsInUse;
        if (isShownCommand || properties?.Contains(LogValues.Listing) == true)
            return;

        var level = (int)logEvent.Member("Level")!;
        Show(level, SerilogMessages.Of(logEvent), logEvent.Member("Exception") as Exception);
    }

    private static void ShowNLog(object logEvent)
    {
        var level = (int)logEvent.Member("Level").Member("Ordinal")!;
        Show(level, logEvent.Member("FormattedMessage") as string, logEvent.Member("Exception") as Exception);
    }

    // All three libraries number their six levels alike.
    private static void Show(int level, string? message, Exception? exception)
    {
        var details = new NodeDetails { Level = (TreeLevel)level, Exception = exception };
        if (level >= 0 && level < LogValues.LevelTags.Length)
            Tree.Default.AddEvent(LogValues.LevelTags[level], message, details);
    }

    /// <summary>It shows its event at its end, by when the targets have formatted the message as they wish.</summary>
    private sealed class NLogCall(object? logEvent) : LoggingCall(isShown: false)
    {
        public bool IsAccepted { get; set; }

        public override void End(object? result)
        {
            if (IsAccepted)
                Try(ShowNLog, logEvent);
            base.End(result);
        }
    }
}
