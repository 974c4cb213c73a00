using System.Runtime.CompilerServices;
using Serilog.Core;
using FrameworkLogger = Microsoft.Extensions.Logging.ILogger;
using SerilogLogger = Serilog.ILogger;

namespace DebugTree.Adapters;

/// <summary>Finds our sink behind a logger, through sub-loggers and wrappers, without logging anything.</summary>
internal static class SinkSearch
{
    private static readonly ConditionalWeakTable<Logger, SearchResult> SearchResults = new();

    /// <summary>The first sink that was given a tree, or else the first of all.</summary>
    public static TreeSink? Behind(SerilogLogger logger) => SearchFromRoot(logger, passed: null).Sink;

    /// <summary>The enrichers that could change a value of this logger's events on their way to our sink.</summary>
    public static ILogEventEnricher[] EnrichersOf(SerilogLogger logger)
    {
        var passed = new List<ILogEventEnricher>();
        var fromRoot = SearchFromRoot(logger, passed).Enrichers;
        return passed.Count == 0 ? fromRoot : [.. passed, .. fromRoot];
    }

    /// <summary>Serilog's logger behind an <c>ILogger</c>. Of several, one with our sink.</summary>
    public static SerilogLogger? LoggerBehind(FrameworkLogger logger)
    {
        var loggers = UpToSerilog(logger).OfType<SerilogLogger>().ToList();
        return loggers.Find(static each => Behind(each) is not null) ?? loggers.FirstOrDefault();
    }

    /// <summary>Whether another logger of ours already opens branches for this logger's scopes.</summary>
    public static bool OpensBranches(FrameworkLogger logger) =>
        UpToSerilog(logger).Exists(static part => part is IOpensScopeBranches);

    private static List<object> UpToSerilog(FrameworkLogger logger) =>
        PipelineParts.Walk(logger, static part => part is SerilogLogger ? [] : PipelineParts.Behind(part));

    // ForContext creates a logger at each call, so only the search from the root is cached.
    private static SearchResult SearchFromRoot(SerilogLogger logger, List<ILogEventEnricher>? passed)
    {
        if (logger is not Logger root)
            return Search(logger);

        while (PipelineParts.ParentOf(root) is { } parent)
        {
            passed?.AddRange(Enrichers.Of(root));
            root = parent;
        }

        var result = SearchResults.GetValue(root, Search);
        return result.CanChange ? Search(root) : result;
    }

    private static SearchResult Search(SerilogLogger logger)
    {
        var parts = PipelineParts.Walk(logger, Receivers);
        var sinks = parts.OfType<TreeSink>().ToList();
        var sink = sinks.Find(static each => each.GivenTree is not null) ?? sinks.FirstOrDefault();

        var onTheWay = parts.OfType<Logger>().Where(
            each => sink is null ? each == logger : PipelineParts.Walk(each, Receivers).Contains(sink));

        // A bootstrap logger gets another pipeline when the host starts.
        var canChange = parts.Exists(static part => part is SerilogLogger and not Logger);
        return new SearchResult(sink, [.. onTheWay.SelectMany(Enrichers.Of)], canChange);
    }

    private static IEnumerable<object> Receivers(object part)
    {
        // A logger inside another library's sink more likely logs that sink's own errors than its events.
        var assembly = part.GetType().Assembly;
        if (part is not SerilogLogger && assembly != typeof(Logger).Assembly)
            return PipelineParts.SinksBehind(part);

        // A bootstrap logger's child holds its owner, and also the pipelines that the owner has given up.
        var held = PipelineParts.Behind(part).ToList();
        var owner =
            held.Find(static inner => inner.GetType().FullName == "Serilog.Extensions.Hosting.ReloadableLogger");
        return owner?.GetType().Assembly == assembly ? [owner!] : held;
    }

    /// <summary>What the search of one logger found, and whether a later one could find something else.</summary>
    private sealed record SearchResult(TreeSink? Sink, ILogEventEnricher[] Enrichers, bool CanChange);
}
