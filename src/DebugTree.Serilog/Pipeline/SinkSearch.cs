using System.Runtime.CompilerServices;
using Serilog.Core;
using FrameworkLogger = Microsoft.Extensions.Logging.ILogger;
using SerilogLogger = Serilog.ILogger;

namespace DebugTree.Adapters;

/// <summary>Finds our sink behind a logger, through sub-loggers and wrappers, without logging anything.</summary>
internal static class SinkSearch
{
    private const string ProvidersLogger = "DebugTree.Adapters.TreeLogger";

    private static readonly ConditionalWeakTable<Logger, Finding> Findings = new();

    /// <summary>The first sink that was given a tree, or else the first of all.</summary>
    public static TreeSink? Behind(SerilogLogger logger)
    {
        if (logger is not Logger root)
            return Search(logger).Sink;

        while (PipelineParts.ParentOf(root) is { } parent)
            root = parent;
        var finding = Findings.GetValue(root, Search);
        return finding.CanChange ? Search(root).Sink : finding.Sink;
    }

    /// <summary>Serilog's logger behind an <c>ILogger</c>. Of several, one with our sink.</summary>
    public static SerilogLogger? LoggerBehind(FrameworkLogger logger)
    {
        var loggers = UpToSerilog(logger).OfType<SerilogLogger>().ToList();
        return loggers.Find(static each => Behind(each) is not null) ?? loggers.FirstOrDefault();
    }

    /// <summary>Whether the provider, or another wrapper of ours, gets this logger's scopes and makes branches of them.</summary>
    public static bool OpensBranches(FrameworkLogger logger) =>
        UpToSerilog(logger).Exists(static part => part is ScopeLogger || IsProvidersLogger(part.GetType()));

    // Under debugtree run, there is also the logger of another copy of DebugTree, which records elsewhere.
    // The name is a constant, so that trimming can follow it.
    private static bool IsProvidersLogger(Type type) =>
        type.FullName == ProvidersLogger && type == Type.GetType($"{ProvidersLogger}, DebugTree.Extensions.Logging");

    private static List<object> UpToSerilog(FrameworkLogger logger) =>
        PipelineParts.Walk(logger, static part => part is SerilogLogger ? [] : PipelineParts.Behind(part));

    private static Finding Search(SerilogLogger logger)
    {
        var parts = PipelineParts.Walk(logger, Receivers);
        var sinks = parts.OfType<TreeSink>().ToList();
        var sink = sinks.Find(static each => each.GivenTree is not null) ?? sinks.FirstOrDefault();

        // A bootstrap logger gets another pipeline when the host starts.
        return new Finding(sink, CanChange: parts.Exists(static part => part is SerilogLogger and not Logger));
    }

    private static IEnumerable<object> Receivers(object part)
    {
        // The logger in somebody else's sink is more likely for its own troubles than for its events.
        var assembly = part.GetType().Assembly;
        if (part is not SerilogLogger && assembly != typeof(Logger).Assembly)
            return PipelineParts.SinksBehind(part);

        // A bootstrap logger's child holds its owner, and also the pipelines that the owner has given up.
        var held = PipelineParts.Behind(part).ToList();
        var owner = held.Find(static inner => inner.GetType().FullName == "Serilog.Extensions.Hosting.ReloadableLogger");
        return owner?.GetType().Assembly == assembly ? [owner!] : held;
    }

    /// <summary>What the search of one logger found, and whether a later one could find something else.</summary>
    private sealed record Finding(TreeSink? Sink, bool CanChange);
}
