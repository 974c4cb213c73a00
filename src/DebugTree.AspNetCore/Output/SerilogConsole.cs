using System.Reflection;
using Microsoft.Extensions.Logging;

namespace DebugTree.AspNetCore;

/// <summary>Finds a Serilog console sink that writes JSON. Serilog lists no sinks, so this reads its fields.</summary>
internal static class SerilogConsole
{
    private const string SinkType = "Serilog.Sinks.SystemConsole.ConsoleSink";
    private const int MaxObjects = 2000;
    private const BindingFlags Fields = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    public static bool WritesJson(ILoggerFactory factory)
    {
        var seen = new HashSet<object>(ReferenceEqualityComparer.Instance);
        var pending = new Queue<object>([factory]);

        // A factory that was given no logger uses the static one.
        if (Type.GetType("Serilog.Log, Serilog")?.GetProperty("Logger")?.GetValue(null) is { } shared)
            pending.Enqueue(shared);

        while (seen.Count < MaxObjects && pending.TryDequeue(out var part))
        {
            if (part.GetType().FullName == SinkType && PartsOf(part).Any(IsJsonFormatter))
                return true;
            foreach (var next in PartsOf(part).Where(MayHoldSink).Where(seen.Add))
                pending.Enqueue(next);
        }

        return false;
    }

    private static IEnumerable<object> PartsOf(object owner) =>
        owner as object[] is { } items
            ? items.OfType<object>()
            : owner.GetType().GetFields(Fields).Select(field => field.GetValue(owner)).OfType<object>();

    private static bool MayHoldSink(object part) =>
        part is object[] || part.GetType().Namespace?.StartsWith("Serilog", StringComparison.Ordinal) == true;

    private static bool IsJsonFormatter(object part) =>
        part.GetType().Name is var name
        && (name.Contains("Json", StringComparison.Ordinal) || name.StartsWith("Ecs", StringComparison.Ordinal));
}
