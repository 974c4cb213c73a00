using System.Reflection;

namespace DebugTree.Adapters;

/// <summary>
/// Reads the ILogger scopes of Serilog.Extensions.Logging. Its provider pushes itself onto the log context with a
/// flow's first scope, and keeps a chain of its own for all of them. If a version lacks a field, there are no scopes.
/// </summary>
internal static class LoggerScopes
{
    public const string ProviderName = "Serilog.Extensions.Logging.SerilogLoggerProvider";

    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    // Constants, so that trimming keeps the fields that are named below.
    private const string ProviderType = $"{ProviderName}, Serilog.Extensions.Logging";
    private const string ScopeType = "Serilog.Extensions.Logging.SerilogLoggerScope, Serilog.Extensions.Logging";

    /// <summary>Where a provider keeps each flow's innermost scope; null if the enricher is no provider.</summary>
    public static AsyncLocal<object?>? ChainOf(object? enricher)
    {
        // The name comes first, so that a program without that assembly never tries to load it.
        if (enricher?.GetType().FullName != ProviderName || enricher.GetType() != Fields.Provider)
            return null;
        return AsyncLocals.ForReading(Fields.Chain!.GetValue(enricher));
    }

    public static object? ParentOf(object scope) => Fields.Parent!.GetValue(scope);

    public static object? StateOf(object scope) => Fields.State!.GetValue(scope);

    public static bool IsDisposed(object scope) => Fields.Disposed!.GetValue(scope) is true;

    public static bool Contains(object? innermost, object scope)
    {
        while (innermost is not null && innermost != scope)
            innermost = ParentOf(innermost);
        return innermost is not null;
    }

    private static class Fields
    {
        public static readonly FieldInfo? Chain = Type.GetType(ProviderType)?.GetField("_value", Private);
        public static readonly FieldInfo? Parent =
            Type.GetType(ScopeType)?.GetField("<Parent>k__BackingField", Private);
        public static readonly FieldInfo? State = Type.GetType(ScopeType)?.GetField("_state", Private);
        public static readonly FieldInfo? Disposed = Type.GetType(ScopeType)?.GetField("_disposed", Private);

        /// <summary>Null unless every field was found.</summary>
        public static readonly Type? Provider;

        static Fields() => Provider = Parent is null || State is null || Disposed is null ? null : Chain?.DeclaringType;
    }
}
