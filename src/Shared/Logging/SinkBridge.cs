using Microsoft.Extensions.Logging;

namespace DebugTree.Adapters;

/// <summary>
/// Reaches DebugTree's Serilog sink from a package that references neither it nor Serilog. The other end is
/// <c>BridgeEnd</c> in DebugTree.Serilog, and only types that both know pass between them. Nothing here logs an event.
/// </summary>
internal sealed class SinkBridge(ILoggerFactory factory, TreeBuilder? tree, Func<bool, bool> exchangeMuted)
{
    // A constant, so that trimming keeps the methods that are named below.
    private const string OtherEnd = "DebugTree.Adapters.BridgeEnd, DebugTree.Serilog";

    /// <summary>
    /// The factory with exact scopes, wrapped once however often it is asked for. It does not take over the factory
    /// that was passed, so dispose that one.
    /// </summary>
    public ILoggerFactory Factory => factory;

    /// <summary>The tree that the sink was given; null if it records into the current one.</summary>
    public TreeBuilder? Tree => tree;

    /// <summary>Whether it is the factory of <c>AddSerilog</c> or <c>UseSerilog</c>, with exact scopes or without.</summary>
    public static bool IsSerilogs(ILoggerFactory factory) => IsSerilogsAlone(WithoutScopes(factory));

    /// <summary>The factory inside that of <c>AddDebugTreeScopes</c>; any other as it is.</summary>
    public static ILoggerFactory WithoutScopes(ILoggerFactory factory) =>
        Type.GetType(OtherEnd)?.GetMethod("Unwrap")?.Invoke(null, [factory]) as ILoggerFactory ?? factory;

    /// <summary>Whether it is that factory itself, without exact scopes.</summary>
    public static bool IsSerilogsAlone(ILoggerFactory factory) =>
        factory.GetType().FullName == "Serilog.Extensions.Logging.SerilogLoggerFactory";

    /// <summary>
    /// The bridge to the sink behind this very factory; null if it has none. The factory may also be the stock one,
    /// with Serilog as a provider. The caller opens each request's root itself.
    /// </summary>
    /// <param name="factory">The application's factory.</param>
    /// <param name="services">The application's services.</param>
    /// <param name="showsEmptyScopes">Asked at each scope; by default they show.</param>
    public static SinkBridge? Find(ILoggerFactory factory, IServiceProvider services, Func<bool>? showsEmptyScopes = null)
    {
        var answer = Type.GetType(OtherEnd)?.GetMethod("Connect")?.Invoke(null, [factory, services, showsEmptyScopes]);
        if (answer is not Tuple<ILoggerFactory, TreeBuilder?, Func<bool, bool>> parts)
            return null;
        return new SinkBridge(parts.Item1, parts.Item2, parts.Item3);
    }

    /// <summary>Whether the sink is behind this factory. Unlike <see cref="Find"/>, it changes nothing.</summary>
    public static bool HasSink(ILoggerFactory factory, IServiceProvider services) =>
        Type.GetType(OtherEnd)?.GetMethod("HasSink")?.Invoke(null, [factory, services]) is true;

    /// <summary>
    /// Until the result is disposed, this thread's events are not recorded and its scopes open no branch. Other sinks
    /// get both as ever. Put it around one call to a logger of <see cref="Factory"/>.
    /// </summary>
    public Muting Mute() => new(exchangeMuted);

    /// <summary>Keeps the sink muted until it is disposed.</summary>
    internal readonly ref struct Muting(Func<bool, bool> exchange)
    {
        private readonly bool _wasMuted = exchange(true);

        public void Dispose() => exchange(_wasMuted);
    }
}
