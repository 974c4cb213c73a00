using System.Reflection;
using Serilog.Context;
using Serilog.Core.Enrichers;

namespace DebugTree.Adapters;

/// <summary>
/// Reads the stack of <see cref="LogContext"/>, which is immutable and has one object for each push. No public member
/// gives those objects. If a version of Serilog lacks a field, the stack reads as empty.
/// </summary>
internal static class PushedProperties
{
    private const BindingFlags Private = BindingFlags.Instance | BindingFlags.NonPublic;

    // A constant, so that trimming keeps the fields that are named below.
    private const string StackType = "Serilog.Context.EnricherStack, Serilog";

    private static readonly FieldInfo? UnderField = Type.GetType(StackType)?.GetField("_under", Private);
    private static readonly FieldInfo? TopField = Type.GetType(StackType)?.GetField("_top", Private);
    private static readonly FieldInfo? NameField = typeof(PropertyEnricher).GetField("_name", Private);
    private static readonly FieldInfo? ValueField = typeof(PropertyEnricher).GetField("_value", Private);
    private static readonly FieldInfo? DestructureField =
        typeof(PropertyEnricher).GetField("_destructureObjects", Private);
    private static readonly AsyncLocal<object?>? Stack = FindStack();

    /// <summary>The calling flow's latest push, or the empty stack, or null.</summary>
    public static object? Current => Stack?.Value;

    public static object? Under(object push) => UnderField!.GetValue(push);

    /// <summary>Null for the empty stack.</summary>
    public static object? EnricherOf(object push) => TopField!.GetValue(push);

    public static bool Contains(object? stack, object push)
    {
        while (stack is not null && stack != push)
            stack = Under(stack);
        return stack is not null;
    }

    public static string NameOf(PropertyEnricher property) => (string)NameField!.GetValue(property)!;

    public static object? ValueOf(PropertyEnricher property) => ValueField!.GetValue(property);

    public static bool IsDestructured(PropertyEnricher property) => DestructureField!.GetValue(property) is true;

    private static AsyncLocal<object?>? FindStack()
    {
        FieldInfo?[] needed = [UnderField, TopField, NameField, ValueField, DestructureField];
        if (Array.IndexOf(needed, null) >= 0)
            return null;

        var data = typeof(LogContext).GetField("Data", BindingFlags.Static | BindingFlags.NonPublic);
        return AsyncLocals.ForReading(data?.GetValue(null));
    }
}
