using DebugTree.Adapters;
using Microsoft.Extensions.Logging;
using Microsoft.Extensions.Options;
using SerilogAdapter = DebugTree.Adapters.SerilogAdapter<Microsoft.Extensions.Logging.ILoggerFactory>;

namespace DebugTree.AspNetCore;

/// <summary>Decides whether trees are printed, and whether requests are worth recording.</summary>
internal sealed class OutputPolicy(
    IOptionsFactory<LoggerFilterOptions> filters, StockConsole? console = null, DebuggingSession? session = null)
{
    /// <summary>It stands for any category that has no rule of its own.</summary>
    public const string Category = nameof(DebugTree);

    private ILogger? _serilog;
    private bool _isConsoleStructured = console is { IsStructured: true };
    private volatile OutputKind _output;

    private enum OutputKind
    {
        Trees,

        /// <summary>Only the framework's categories are on. Their events print, and requests do not.</summary>
        FrameworkEvents,

        /// <summary>No category is on.</summary>
        Off,

        /// <summary>The console is a log pipeline, and the user has named no other place.</summary>
        NoDestination,
    }

    public bool HasPage { get; set; }

    public bool LacksDestination => _output == OutputKind.NoDestination && !RecordsRequests;

    public bool RecordsRequests => session is not null || _output switch
    {
        OutputKind.Trees => _serilog?.IsEnabled(LogLevel.Critical) != false,
        OutputKind.FrameworkEvents => false,
        _ => HasPage,
    };

    /// <summary>Call it before the provider's options are first read. Serilog's factory ignores the filters.</summary>
    public void Connect(ILoggerFactory factory, bool hasSink)
    {
        if (console is null || !SerilogAdapter.IsSerilogFactory(factory))
            return;

        var bare = SerilogAdapter.WithoutScopes(factory);
        _serilog = bare.CreateLogger(Category);
        _isConsoleStructured = !hasSink && SerilogConsole.WritesJson(bare);
    }

    /// <summary>Runs at the start and at each reload.</summary>
    public void Apply(DebugTreeLoggerOptions options)
    {
        if (console is null)
            return;

        var usesConsole = options is { Tree: null, Writer: null };
        var byLevels = _serilog is null ? OutputOf(filters.Create(Options.DefaultName)) : OutputKind.Trees;
        _output = usesConsole && _isConsoleStructured ? OutputKind.NoDestination : byLevels;
        options.DiscardsTrees = _output is OutputKind.Off or OutputKind.NoDestination;
        if (usesConsole && console.UsesStandardError)
            options.Writer = Console.Error;
    }

    private static OutputKind OutputOf(LoggerFilterOptions filters)
    {
        var categories = filters.Rules.Select(static rule => rule.CategoryName ?? Category).Append(Category);
        var enabled = categories.Distinct().Where(category => FilterProbe.PassesEvents(filters, category)).ToList();
        if (enabled.Count == 0)
            return OutputKind.Off;

        var isOnlyFramework = enabled.TrueForAll(static category => ScopeBranches.IsFramework(category + "."));
        return isOnlyFramework ? OutputKind.FrameworkEvents : OutputKind.Trees;
    }
}
