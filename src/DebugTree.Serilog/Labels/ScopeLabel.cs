using DebugTree.Values;
using Serilog;
using Serilog.Events;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>
/// What an ILogger scope says under Serilog. At first its objects go through the logger's destructuring policies, and
/// its values are masked by name. Its first event then tells what the enrichers make of them.
/// </summary>
internal sealed class ScopeLabel
{
    private readonly ScopeContent _read;
    private readonly Property[] _values;

    // The names that no event has told about yet.
    private readonly HashSet<string>? _unsettled;

    // Serilog passes pairs of objects on as properties. Whether it does so with a tuple depends on its version.
    private readonly bool _isAlwaysPassedOn;

    private bool _differsFromOwnText;

    /// <param name="state">What was passed to BeginScope.</param>
    /// <param name="logger">Gives the logger, or null if it cannot be reached.</param>
    public ScopeLabel(object? state, Func<ILogger?> logger)
    {
        _read = ScopeState.Read(state);
        var kind = state is null or string ? ValueKind.Scalar : TypeShape.Of(state).Kind;
        if (_read.IsPlainObject)
            _read = ScopeObjects.OfPlainObject(state!, logger());
        else if (kind is ValueKind.Record or ValueKind.Anonymous)
            _read = ScopeObjects.OfRecord(state!, logger()) ?? _read;

        _values = [.. _read.Properties ?? []];
        for (var i = 0; i < _values.Length; i++)
        {
            if (IsDestructured(_values[i]) && _values[i].Value is { } value && TypeShape.Of(value).Kind != ValueKind.Scalar)
                Replace(i, ScopeObjects.Destructured(value, logger()));
            _differsFromOwnText |= Masking.Hides(_values[i].Key);
        }

        _isAlwaysPassedOn = state is IEnumerable<Property>;
        if (_values.Length > 0 && (_isAlwaysPassedOn || kind == ValueKind.Tuple))
            _unsettled = [.. _values.Select(NameOf)];
    }

    public ScopeContent Content => _differsFromOwnText ? _read with { Label = Render(), Properties = _values } : _read;

    public bool IsSettled => _unsettled is not { Count: > 0 };

    /// <summary>The values as the program gave them, if Serilog makes properties of them.</summary>
    public IEnumerable<Property> Given => _unsettled is null ? [] : _read.Properties!;

    public static string NameOf(Property value) => value.Key.TrimStart('@', '$');

    /// <summary>Takes its values from an event that was logged inside it.</summary>
    /// <param name="logEvent">The event, as the enrichers have left it.</param>
    /// <param name="nearer">The event's own values and those of the scopes inside, which win over this one's.</param>
    /// <returns>Whether <see cref="Content"/> has changed.</returns>
    public bool Settle(LogEvent logEvent, List<Property> nearer)
    {
        var hasChanged = false;
        for (var i = 0; i < _values.Length; i++)
        {
            var name = NameOf(_values[i]);
            if (!_unsettled!.Contains(name) || Learn(logEvent, nearer, _read.Properties![i]) is not { } enriched)
                continue;

            _unsettled.Remove(name);
            var given = _values[i].Value;
            var differs = IsDestructured(_values[i])
                ? !Equals(SerilogValues.Plain(enriched), given)
                : WasAltered(enriched, given);
            if (differs)
            {
                Replace(i, SerilogValues.Plain(enriched));
                hasChanged = true;
            }
        }

        return hasChanged;
    }

    private static bool IsDestructured(Property value) => value.Key.StartsWith("@", StringComparison.Ordinal);

    // An object that was not destructured comes as its own text, which is no news, and may hold what we have masked.
    private static bool WasAltered(LogEventPropertyValue enriched, object? given) =>
        enriched is ScalarValue { Value: var value } && !Equals(value, given) && !Equals(value, given?.ToString());

    private static bool AreSame(object? given, object? other) =>
        ReferenceEquals(given, other) || (Scalars.IsImmutable(given) && Equals(given, other));

    /// <summary>What the enrichers make of a value; null if this event does not tell.</summary>
    private LogEventPropertyValue? Learn(LogEvent logEvent, List<Property> nearer, Property given)
    {
        var name = NameOf(given);
        if (!logEvent.Properties.TryGetValue(name, out var value))
            return _isAlwaysPassedOn ? SerilogValues.Mask : null;

        var enriched = SerilogValues.Masked(name, value);
        var rival = nearer.Find(other => NameOf(other) == name);
        if (rival.Key is null || AreSame(given.Value, rival.Value))
            return enriched;

        // The event has another value of this name. If the enrichers altered that, they would alter this one too.
        return Scalars.IsImmutable(rival.Value) && WasAltered(enriched, rival.Value) ? SerilogValues.Mask : null;
    }

    private void Replace(int index, object? value)
    {
        _values[index] = new Property(_values[index].Key, value);
        _differsFromOwnText = true;
    }

    private string Render() =>
        _read.Template is { } template ? ScopeTemplate.Render(template, _values) : LogValues.Pairs(_values);
}
