using System.Globalization;
using DebugTree.Values;
using Serilog.Core.Enrichers;
using Serilog.Events;
using Serilog.Parsing;
using Property = System.Collections.Generic.KeyValuePair<string, object?>;

namespace DebugTree.Adapters;

/// <summary>
/// The label of a push, or of a scope that the sink found in Serilog's context. The sink cannot reach the logger's
/// policies, nor always its enrichers, so it compares the values with those of the events inside. A value that an event
/// has otherwise is masked, not replaced: the event's may be a nearer one of the same name.
/// </summary>
internal sealed class ContextLabel
{
    // Without a limit, a name that every event's template has would be compared for ever.
    private const int MaxEvents = 8;

    private readonly ScopeKind _kind;
    private readonly string? _givenText;
    private readonly bool _hasPassedEveryEnricher;

    // Serilog makes properties of pairs of objects. Whether it does so with a tuple depends on its version.
    private readonly bool _isAlwaysPassedOn;
    private readonly Property[] _given;
    private readonly string? _template;
    private Property[] _shown;
    private int _events;

    /// <summary>Runs users' code. Null if the filter leaves nothing to show.</summary>
    public static ContextLabel? Of(in ContextItem item, ContextFilter filter)
    {
        var (enrichers, areAll) = filter.Enrichers;
        var content = item.Kind switch
        {
            ScopeKind.Push => ScopeLabel.Read(AsPair((PropertyEnricher)item.State), logger: null, enrichers),
            ScopeKind.Request => new ScopeContent("", [.. (IEnumerable<Property>)item.State]),
            _ => ScopeLabel.Read(item.State, logger: null, enrichers),
        };
        if (item.Kind == ScopeKind.Properties && content.Properties is { } all)
        {
            var shown = Array.FindAll(all, value => !filter.Excludes(ScopeLabel.NameOf(value)));
            if (shown.Length == 0)
                return null;
            if (shown.Length < all.Length)
                content = new ScopeContent(LogValues.Pairs(shown), shown);
        }

        return new ContextLabel(item, content, areAll);
    }

    private ContextLabel(in ContextItem item, ScopeContent content, bool hasPassedEveryEnricher)
    {
        _hasPassedEveryEnricher = hasPassedEveryEnricher;
        _kind = item.Kind;
        _givenText = item.State as string;
        _isAlwaysPassedOn = item.IsPush || item.State is IEnumerable<Property>;
        _given = content.Properties ?? [];
        _template = content.Template;
        _shown = _given;
        Values = Frozen(_given);
        Text = _kind is ScopeKind.Push or ScopeKind.Request ? Render(_given) : content.Label;
    }

    /// <summary>Its secrets are masked when it is recorded, since that depends on the tree around it.</summary>
    public string Text { get; private set; }

    /// <summary>Copying them runs no user's code, so it may happen under a lock.</summary>
    public Property[] Values { get; private set; }

    public bool NeedsEvent => _events < MaxEvents;

    /// <summary>Compares the label with an event inside it. Runs users' code.</summary>
    /// <param name="logEvent">The event, as the enrichers have left it.</param>
    /// <returns>Whether the label has changed.</returns>
    public bool CheckAgainst(LogEvent logEvent, ContextScope[] scopes)
    {
        var isListed = _kind == ScopeKind.Text ? IsListedIn(logEvent) : null;
        if (isListed == true)
        {
            _events = MaxEvents;
            return false;
        }

        // An enricher has rewritten the event's Scope.
        if (_givenText is not null && isListed == false && !HasHole(logEvent, ScopeLabel.ScopeProperty))
        {
            _events = MaxEvents;
            Text = ValueText.Masked;
            return true;
        }

        var isCertain = true;
        Property[]? changed = null;
        for (var i = 0; i < _given.Length; i++)
        {
            var value = ValueToShow(i, logEvent, scopes, ref isCertain);
            if (!ReferenceEquals(value, _shown[i].Value))
            {
                changed ??= [.. _shown];
                changed[i] = new Property(_given[i].Key, value);
            }
        }

        _events = isCertain ? MaxEvents : _events + 1;
        if (changed is null)
            return false;

        _shown = changed;
        Values = Frozen(changed);
        Text = Render(changed);
        return true;
    }

    private static Property AsPair(PropertyEnricher push)
    {
        var name = PushedProperties.NameOf(push);
        return new Property(PushedProperties.IsDestructured(push) ? "@" + name : name, PushedProperties.ValueOf(push));
    }

    private static Property[] Frozen(Property[] values)
    {
        if (Array.TrueForAll(values, static value => Scalars.IsImmutable(value.Value)))
            return values;
        return Array.ConvertAll(
            values, static each => Scalars.IsImmutable(each.Value) ? each : new(each.Key, ValueText.Of(each.Value)));
    }

    private static bool HasHole(LogEvent logEvent, string name) =>
        logEvent.MessageTemplate.Tokens.Any(token => token is PropertyToken hole && hole.PropertyName == name);

    private static bool IsSame(object? given, LogEventPropertyValue logged) => (logged, given) switch
    {
        // Serilog writes bytes in hexadecimal, and only the start of many.
        (ScalarValue { Value: string text }, byte[] bytes) =>
            text.StartsWith(string.Concat(bytes.Take(16).Select(Hex)), StringComparison.Ordinal),
        (ScalarValue { Value: var value }, _) => Equals(value, given) || Equals(value, given?.ToString()),
        _ => true,
    };

    private static string Hex(byte value) => value.ToString("X2", CultureInfo.InvariantCulture);

    /// <summary>Null if the event lists no scopes.</summary>
    private bool? IsListedIn(LogEvent logEvent)
    {
        if (!logEvent.Properties.TryGetValue(ScopeLabel.ScopeProperty, out var scope)
            || scope is not SequenceValue sequence)
            return null;

        var items = sequence.Elements;
        for (var i = 0; i < items.Count; i++)
        {
            if (items[i] is ScalarValue { Value: string text } && (text == Text || text == _givenText))
                return true;
        }

        return false;
    }

    private object? ValueToShow(int index, LogEvent logEvent, ContextScope[] scopes, ref bool isCertain)
    {
        var (key, given) = (_given[index].Key, _given[index].Value);
        var name = ScopeLabel.NameOf(_given[index]);
        if (!logEvent.Properties.TryGetValue(name, out var logged))
            return _isAlwaysPassedOn ? ValueText.Masked : given;

        var isDestructured = key.StartsWith("@", StringComparison.Ordinal);
        if (!isDestructured && IsSame(given, logged))
            return given;

        var hasHole = HasHole(logEvent, name);
        var others = OtherValuesNamed(name, scopes);
        if (isDestructured && !hasHole && others.Count == 0)
            return SerilogValues.Plain(SerilogValues.Masked(name, logged));

        // An enricher that masks writes a string. One that leaves the other value alone would leave this one alone too.
        var isOthers = logged is not ScalarValue { Value: string } || others.Exists(other => IsSame(other, logged));
        if (!isDestructured && isOthers)
            return given;

        // An object shows only its type so far. A hole has the event's own value, or one that an unknown enricher has
        // rewritten.
        isCertain = false;
        var isEventsOwn = hasHole && (_hasPassedEveryEnricher || _kind == ScopeKind.Request);
        return isDestructured || isEventsOwn ? _shown[index].Value : ValueText.Masked;
    }

    /// <summary>The values that the event's other scopes have under a name.</summary>
    private List<object?> OtherValuesNamed(string name, ContextScope[] scopes) =>
    [
        .. scopes.Where(scope => scope.Label != this)
            .SelectMany(static scope => scope.Label._given)
            .Where(value => ScopeLabel.NameOf(value) == name)
            .Select(static value => value.Value),
    ];

    private string Render(Property[] values)
    {
        if (_kind == ScopeKind.Request)
            return ScopeBranches.RequestLabel(new ScopeContent("", values)) ?? "Request";
        if (_kind == ScopeKind.Push && values is [var pushed])
            return LogValues.Pairs([new Property(ScopeLabel.NameOf(pushed), pushed.Value)]);
        return _template is null ? LogValues.Pairs(values) : ScopeTemplate.Render(_template, values);
    }
}
