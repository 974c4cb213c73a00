using DebugTree;
using DebugTree.Adapters;
using DebugTree.Values;
using Serilog.Configuration;
using Serilog.Core;
using Serilog.Events;

namespace Serilog;

/// <summary>Connects DebugTree and Serilog.</summary>
public static class DebugTreeSerilogExtensions
{
    private const string DefaultTemplate = "[{Level:u3}] {Message:lj}";

    /// <summary>Records each event as a leaf, and each push and scope around it as a branch.</summary>
    /// <param name="sinkConfiguration">The <c>WriteTo</c> of a logger's configuration.</param>
    /// <param name="tree">
    /// The tree to record into, which its owner flushes unless <paramref name="writer"/> is given too. By default it
    /// is <see cref="Tree.Current"/> at each call, and <see cref="Tree.Default"/> is streamed.
    /// </param>
    /// <param name="writer">Where to stream; standard output by default.</param>
    /// <param name="stream">When and what to stream.</param>
    /// <param name="outputTemplate">An event's label. Its exception is always shown under it.</param>
    /// <param name="formatProvider">The culture for values; the invariant one by default.</param>
    /// <param name="restrictedToMinimumLevel">The lowest level to record. Ignored if there is a switch.</param>
    /// <param name="levelSwitch">The lowest level to record, changeable while running.</param>
    /// <param name="excludeProperties">Pushed properties that get no branch, or <c>*</c> for all.</param>
    /// <returns>The configuration, to go on with.</returns>
    public static LoggerConfiguration DebugTree(
        this LoggerSinkConfiguration sinkConfiguration,
        TreeBuilder? tree = null,
        TextWriter? writer = null,
        StreamOptions? stream = null,
        string outputTemplate = DefaultTemplate,
        IFormatProvider? formatProvider = null,
        LogEventLevel restrictedToMinimumLevel = LevelAlias.Minimum,
        LoggingLevelSwitch? levelSwitch = null,
        string[]? excludeProperties = null)
    {
        Require.NotNull(sinkConfiguration);
        var origin = new EventOrigin(tree);
        var label = new EventLabel(Require.NotNull(outputTemplate), formatProvider);
        var streaming = Streaming.Start(tree, writer, stream);
        var sink = new TreeSink(tree, label, origin, [.. excludeProperties ?? []], streaming);
        var configuration = sinkConfiguration.Sink(sink, restrictedToMinimumLevel, levelSwitch).Enrich.With(origin);
        sink.Configuration = configuration;
        return configuration.Destructure.With(new TreeProbe(tree));
    }

    /// <summary>Attaches each event's current branch, which the sink needs behind <c>WriteTo.Async</c>.</summary>
    /// <param name="enrichmentConfiguration">The <c>Enrich</c> of a logger's configuration.</param>
    /// <param name="tree">The wrapped sink's tree, if any, so that <see cref="Branch"/> finds it.</param>
    /// <returns>The configuration, to go on with.</returns>
    public static LoggerConfiguration WithTreePosition(
        this LoggerEnrichmentConfiguration enrichmentConfiguration, TreeBuilder? tree = null)
    {
        var configuration = Require.NotNull(enrichmentConfiguration).With(new PositionEnricher());
        return configuration.Destructure.With(new TreeProbe(tree));
    }

    /// <summary>Opens a branch in the tree of this logger's sink, labelled by a message template.</summary>
    /// <param name="logger">The logger.</param>
    /// <param name="messageTemplate">The label, as in <c>"Order {Id}"</c>.</param>
    /// <param name="propertyValues">The template's values. They pass the logger's policies and enrichers.</param>
    /// <returns>The branch. Dispose it to close it.</returns>
    [MessageTemplateFormatMethod(nameof(messageTemplate))]
    public static ScopedBranch Branch(this ILogger logger, string messageTemplate, params object?[]? propertyValues)
    {
        var tree = TreeProbe.TreeOf(logger) ?? Tree.Current;
        if (!tree.IsEnabled)
            return tree.AddBranch(null);

        var (label, properties) = BranchLabel.Of(logger, messageTemplate, propertyValues);
        label = TextMasking.Mask(label, new SecretScope(tree));
        return tree.AddBranch(label, new NodeDetails { Properties = properties });
    }

    /// <summary>
    /// Sends each finished tree to a logger as one event: of level Error if it holds a failure, otherwise Information.
    /// DebugTree's own adapters ignore these events.
    /// </summary>
    /// <param name="tree">The tree to stream.</param>
    /// <param name="logger">Where to send.</param>
    /// <param name="options">When and what to send. The mode must be <see cref="StreamMode.Completed"/>.</param>
    /// <returns>The stream. Disposing it sends what is still waiting.</returns>
    public static IDisposable StreamToLogger(this TreeBuilder tree, ILogger logger, StreamOptions? options = null)
    {
        Require.NotNull(logger);
        return Require.NotNull(tree).StreamNodes(
            root =>
            {
                var level = root.HasFailure ? LogEventLevel.Error : LogEventLevel.Information;
                if (logger.IsEnabled(level))
                    logger.Write(level, "{" + LogValues.Listing + ":l}", tree.Format.Render(root));
            },
            options);
    }
}
