using System.Reflection;
using System.Runtime.CompilerServices;
using DebugTree.Values;
using Serilog.Core;
using FrameworkLogger = Microsoft.Extensions.Logging.ILogger;
using SerilogLogger = Serilog.ILogger;

namespace DebugTree.Adapters;

/// <summary>
/// Finds the loggers and sinks that a logger or a sink passes its events to. No API lists them, so their fields are
/// read, which runs no user code. Fields are found by type, since their names change between versions.
/// </summary>
[System.Diagnostics.CodeAnalysis.UnconditionalSuppressMessage(
    "Trimming", "IL2070", Justification = "A missing field has a fallback.")]
internal static class PipelineParts
{
    private const BindingFlags Own =
        BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic | BindingFlags.DeclaredOnly;

    private static readonly ConditionalWeakTable<Type, FieldInfo[]> Fields = new();

    /// <summary>The start and all that is behind it, each once, depth first.</summary>
    /// <param name="next">Gives what is right behind one part.</param>
    public static List<object> Walk(object start, Func<object, IEnumerable<object>> next)
    {
        var seen = new List<object>();
        var pending = new Stack<object>([start]);
        while (pending.Count > 0)
        {
            var part = pending.Pop();
            if (seen.Exists(other => ReferenceEquals(other, part)))
                continue;

            seen.Add(part);
            foreach (var inner in next(part).Reverse())
                pending.Push(inner);
        }

        return seen;
    }

    public static IEnumerable<object> Behind(object part) =>
        FieldsOf(part).SelectMany(field => PartsIn(field.GetValue(part)));

    /// <summary>Only what is held as a sink, not as a logger.</summary>
    public static IEnumerable<object> SinksBehind(object part) => FieldsOf(part)
        .Where(static field => !typeof(SerilogLogger).IsAssignableFrom(field.FieldType))
        .SelectMany(field => PartsIn(field.GetValue(part)))
        .OfType<ILogEventSink>();

    /// <summary>The logger whose <c>ForContext</c> made this one, if any.</summary>
    public static Logger? ParentOf(Logger logger) =>
        FieldsOf(logger) is [var sink] ? sink.GetValue(logger) as Logger : null;

    private static FieldInfo[] FieldsOf(object part) => Fields.GetValue(
        part.GetType(),
        static type =>
            [.. TypeShape.Lineage(type).SelectMany(DeclaredBy).Where(static field => HoldsParts(field.FieldType))]);

    private static FieldInfo[] DeclaredBy(Type type) => type.GetFields(Own);

    private static bool HoldsParts(Type type)
    {
        if (type.IsArray)
            return IsPart(type.GetElementType()!) || IsEntry(type.GetElementType()!);
        return IsPart(type) || (type.GenericTypeArguments is [var item] && IsPart(item));
    }

    private static bool IsPart(Type type) =>
        typeof(ILogEventSink).IsAssignableFrom(type)
        || typeof(SerilogLogger).IsAssignableFrom(type)
        || typeof(FrameworkLogger).IsAssignableFrom(type);

    // The stock logger keeps each provider's logger in a struct.
    private static bool IsEntry(Type type) =>
        type.IsValueType && Array.Exists(DeclaredBy(type), static field => IsPart(field.FieldType));

    private static IEnumerable<object> PartsIn(object? value) => value switch
    {
        ILogEventSink or SerilogLogger or FrameworkLogger => [value],
        Array items => items.OfType<object>(),
        List<ILogEventSink> sinks => sinks.ToArray().OfType<object>(),
        _ => [],
    };
}
