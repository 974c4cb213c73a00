namespace DebugTree.Adapters;

/// <summary>
/// Lets our other packages reach DebugTree.Serilog, which they do not reference. That package derives from this class,
/// and sets <see cref="Current"/> when its first sink or scope factory is created. Nothing here logs an event.
/// </summary>
/// <typeparam name="TFactory">Always <c>ILoggerFactory</c>, which the core cannot reference.</typeparam>
internal abstract class SerilogAdapter<TFactory>
    where TFactory : class
{
    public static SerilogAdapter<TFactory>? Current { get; protected set; }

    /// <summary>Whether it is the factory of <c>AddSerilog</c> or <c>UseSerilog</c>, wrapped by us or not.</summary>
    public static bool IsSerilogFactory(TFactory factory) => IsBareSerilogFactory(WithoutScopes(factory));

    /// <summary>Whether it is that factory itself, without our wrapper for scopes.</summary>
    public static bool IsBareSerilogFactory(TFactory factory) =>
        factory.GetType().FullName == "Serilog.Extensions.Logging.SerilogLoggerFactory";

    /// <summary>The factory that <c>AddDebugTreeScopes</c> has wrapped; any other as it is.</summary>
    public static TFactory WithoutScopes(TFactory factory) => Current?.Unwrap(factory) ?? factory;

    /// <summary>Whether our sink is behind a factory, which may be the stock one with Serilog as a provider.</summary>
    public abstract bool HasSink(TFactory factory, IServiceProvider services);

    /// <summary>Wraps a factory that has our sink, for a caller that opens each request's root; else null.</summary>
    public abstract Connection? Connect(TFactory factory, IServiceProvider services, Func<bool>? showsEmptyScopes);

    protected abstract TFactory Unwrap(TFactory factory);

    /// <param name="Factory">Opens a branch for each scope. Disposing it does not dispose the wrapped factory.</param>
    /// <param name="Tree">The tree that the sink was given; null if it records into the current one.</param>
    internal sealed record Connection(TFactory Factory, TreeBuilder? Tree);
}
