using System.Globalization;
using DebugTree.Values;
using Serilog;
using Serilog.Events;
using Serilog.Parsing;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>
/// What an ILogger scope says under Serilog. At first its objects go through the logger's destructuring policies, and
/// its values are masked by name. Its first event then tells what the enrichers make of them.
/// </summary>
internal sealed class ScopeLabel
{
    private const int MaxInertDepth = 4;

    private readonly ScopeContent _read;

    // The names that no event has told about yet. Serilog passes on a scope's values only if they are pairs of objects.
    private readonly HashSet<string>? _unsettled;

    private readonly Property[] _values;
    private bool _differsFromOwnText;

    /// <param name="state">What was passed to BeginScope.</param>
    /// <param name="logger">Gives the logger, or null if it cannot be reached.</param>
    public ScopeLabel(object? state, Func<ILogger?> logger)
    {
        _read = ScopeState.Read(state);
        if (_read.IsPlainObject)
            _read = ReadPlainObject(state!, logger());

        _values = [.. _read.Properties ?? []];
        for (var i = 0; i < _values.Length; i++)
        {
            var key = _values[i].Key;
            var value = _values[i].Value;
            if (key.StartsWith("@", StringComparison.Ordinal) && value is not null && TypeShape.Of(value).Kind != ValueKind.Scalar)
                Replace(i, Destructured(value, logger()));
            _differsFromOwnText |= Masking.Hides(key);
        }

        if (state is IEnumerable<Property> && _values.Length > 0)
            _unsettled = [.. _values.Select(static value => NameOf(value.Key))];
    }

    public ScopeContent Content => _differsFromOwnText ? new ScopeContent(Render(), _values) : _read;

    public bool IsSettled => _unsettled is not { Count: > 0 };

    public bool HasValueNamed(string name) => Array.Exists(_values, value => NameOf(value.Key) == name);

    /// <summary>Takes its values from an event that was logged inside it.</summary>
    /// <param name="logEvent">The event, as the enrichers have left it.</param>
    /// <param name="isShadowed">Whether the event's property of a name comes from somewhere else.</param>
    /// <returns>Whether <see cref="Content"/> has changed.</returns>
    public bool Settle(LogEvent logEvent, Func<string, bool> isShadowed)
    {
        var hasChanged = false;
        for (var i = 0; i < _values.Length; i++)
        {
            var name = NameOf(_values[i].Key);
            if (!_unsettled!.Contains(name) || isShadowed(name))
                continue;

            _unsettled.Remove(name);
            var enriched = logEvent.Properties.TryGetValue(name, out var value) ? SerilogValues.Masked(name, value) : SerilogValues.Mask;
            if (Tells(enriched, _values[i]))
            {
                Replace(i, SerilogValues.Plain(enriched));
                hasChanged = true;
            }
        }

        return hasChanged;
    }

    private static string NameOf(string key) => key.TrimStart('@', '$');

    // An object that was not destructured comes as its own text, which is no news, and may hold what we have masked.
    private static bool Tells(LogEventPropertyValue enriched, Property ours)
    {
        if (ours.Key.StartsWith("@", StringComparison.Ordinal))
            return !Equals(SerilogValues.Plain(enriched), ours.Value);
        return enriched is ScalarValue { Value: var value } && !Equals(value, ours.Value) && !Equals(value, ours.Value?.ToString());
    }

    private static object? Destructured(object value, ILogger? logger) =>
        logger is not null && logger.BindProperty("Value", value, destructureObjects: true, out var bound)
            ? SerilogValues.Plain(SerilogValues.Masked(bound.Value))
            : TypeNames.Of(value.GetType());

    // Without a policy for it, Serilog would run the object's getters, so it gets only one whose getters do nothing.
    private static ScopeContent ReadPlainObject(object state, ILogger? logger)
    {
        if (logger is null || !IsInert(state, MaxInertDepth) || !logger.BindProperty("Value", state, destructureObjects: true, out var bound))
            return new ScopeContent(TypeNames.Of(state.GetType()));

        if (SerilogValues.Masked(bound.Value) is not StructureValue { Properties.Count: > 0 } structure)
            return new ScopeContent(bound.Value is StructureValue ? TypeNames.Of(state.GetType()) : SerilogValues.ScopeText(bound.Value));

        var classified = TypeShape.Of(state).Stored.Where(static member => member.IsSecret).Select(static member => member.Name).ToList();
        Property[] members = [.. structure.Properties.Select(member => new Property(member.Name, classified.Contains(member.Name) ? ValueText.Masked : SerilogValues.Plain(member.Value)))];
        return new ScopeContent(LogValues.Pairs(members), members);
    }

    private static bool IsInert(object? value, int depth)
    {
        if (value is null || TypeShape.Of(value).Kind == ValueKind.Scalar)
            return true;

        var shape = TypeShape.Of(value);
        if (depth == 0 || shape.Kind is ValueKind.Pending or ValueKind.Sequence)
            return false;
        if (shape.Kind is ValueKind.Collection or ValueKind.Dictionary)
            return shape.HasFrameworksEnumerator && Items.Of(value).All(item => IsInert(Items.AsPair(item) is { } pair ? pair.Value : item, depth - 1));
        return Members.Public(shape.Type).All(member => member.IsStored && IsInert(member.Read(value), depth - 1));
    }

    private void Replace(int index, object? value)
    {
        _values[index] = new Property(_values[index].Key, value);
        _differsFromOwnText = true;
    }

    private string Render() =>
        _read.Template is { } template ? string.Concat(new MessageTemplateParser().Parse(template).Tokens.Select(Render)) : LogValues.Pairs(_values);

    private string? Render(MessageTemplateToken token)
    {
        if (token is not PropertyToken hole || Array.Find(_values, value => NameOf(value.Key) == hole.PropertyName) is not { Key: not null } found)
            return token.ToString();
        return hole.Format is { } format && found.Value is IFormattable formattable ? formattable.ToString(format, CultureInfo.InvariantCulture) : ValueText.Of(found.Value);
    }
}
