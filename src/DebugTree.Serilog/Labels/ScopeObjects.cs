using DebugTree.Values;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>Applies the logger's destructuring policies to a scope's objects. The logger may be unknown.</summary>
internal static class ScopeObjects
{
    private const int MaxInertDepth = 4;

    private static readonly Logger WithoutPolicies = new LoggerConfiguration().CreateLogger();

    /// <summary>The value of a key that starts with <c>@</c>.</summary>
    public static LogEventPropertyValue Destructured(object value, ILogger? logger)
    {
        var text = SerilogValues.InPlaceOfDestructuring(value);
        return (text is null ? Bind(value, logger) : null) ?? new ScalarValue(text ?? TypeNames.Of(value.GetType()));
    }

    /// <summary>Serilog would run its getters, so it gets only an object whose getters are automatic.</summary>
    public static ScopeContent OfPlainObject(object state, ILogger? logger)
    {
        var bound = IsInert(state, MaxInertDepth) ? Bind(state, logger) : null;
        if (bound is null or StructureValue { Properties.Count: 0 })
            return new ScopeContent(TypeNames.Of(state.GetType()));
        return Content(state, bound);
    }

    /// <summary>A record or an anonymous object as a policy changes it; null if none does.</summary>
    public static ScopeContent? OfRecord(object state, ILogger? logger)
    {
        if (!IsInert(state, MaxInertDepth) || Bind(state, logger) is not { } bound)
            return null;
        var isUnchanged = SerilogValues.TextOf(bound) == SerilogValues.TextOf(Bind(state, WithoutPolicies)!);
        return isUnchanged ? null : Content(state, bound);
    }

    private static LogEventPropertyValue? Bind(object value, ILogger? logger)
    {
        if (logger is null || !logger.BindProperty("Value", value, destructureObjects: true, out var bound))
            return null;
        return SerilogValues.Masked(bound.Value);
    }

    private static ScopeContent Content(object state, LogEventPropertyValue bound)
    {
        if (bound is not StructureValue structure)
            return new ScopeContent(SerilogValues.ScopeText(bound));

        var members = new List<Property>();
        foreach (var property in structure.Properties)
        {
            var isClassified =
                Array.Exists(TypeShape.Of(state).Stored, member => member.Name == property.Name && member.IsSecret);
            members.Add(
                new Property(property.Name, isClassified ? ValueText.Masked : SerilogValues.Plain(property.Value)));
        }

        return new ScopeContent(LogValues.Pairs(members), [.. members]);
    }

    private static bool IsInert(object? value, int depth)
    {
        if (value is null || TypeShape.Of(value).Kind == ValueKind.Scalar)
            return true;

        var shape = TypeShape.Of(value);
        if (depth == 0 || shape.Kind is ValueKind.Deferred or ValueKind.Sequence)
            return false;
        if (shape.Kind is not (ValueKind.Collection or ValueKind.Dictionary))
            return MemberReader.Public(shape.Type).All(each => each.IsStored && IsInert(each.Read(value), depth - 1));
        if (!shape.HasFrameworkEnumerator)
            return false;
        return CollectionReader.Enumerate(value)
            .All(item => IsInert(CollectionReader.AsPair(item) is { } pair ? pair.Value : item, depth - 1));
    }
}
