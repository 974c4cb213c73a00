namespace DebugTree.Values;

/// <summary>
/// Copies a value into a <see cref="CapturedValue"/>, and masks it on the way. It uses nothing up, and never throws. It
/// recurses, but only as deep as its limits.
/// </summary>
internal sealed partial class ValueCapture
{
    private const int MaxValues = 10_000;

    private readonly FormatMode _mode;
    private readonly SecretScope _scope;
    private readonly CaptureLimits _limits;
    private int _count;

    // About as many characters as formatting will give.
    private int _length;

    private ValueCapture(FormatMode mode, SecretScope scope, CaptureLimits? limits)
    {
        _mode = mode;
        _scope = scope;
        _limits = limits ?? CaptureLimits.Of(mode);
    }

    /// <summary>The values that are being captured, outermost first.</summary>
    private List<object> Outer => field ??= [];

    private bool IsTraced => _mode == FormatMode.Traced;

    private bool RunsUserCode => _mode is not (FormatMode.NoUserCode or FormatMode.Traced);

    private bool IsSpent => _length > _limits.Budget || _count > MaxValues;

    /// <param name="limits">Null for those of the mode.</param>
    public static CapturedValue Of(
        object? value, FormatMode mode, SecretScope scope = default, CaptureLimits? limits = null)
    {
        using var _ = TraceSuppression.Begin();
        return new ValueCapture(mode, scope, limits).Capture(value);
    }

    /// <summary>Captures a part of a traced value, for a caller that has captured what comes before it.</summary>
    /// <param name="outer">The values that it is inside, outermost first.</param>
    /// <param name="length">About how many characters the whole has so far.</param>
    public static CapturedValue OfPart(
        object? value, ReadOnlySpan<object> outer, ref int length, SecretScope scope, CaptureLimits? limits = null)
    {
        using var _ = TraceSuppression.Begin();
        var capture = new ValueCapture(FormatMode.Traced, scope, limits) { _length = length };
        foreach (var each in outer)
            capture.Outer.Add(each);

        var part = capture.Capture(value);
        length = capture._length;
        return part;
    }

    /// <summary>The same for a string that a template shows without quotes.</summary>
    public static CapturedValue OfUnquoted(string text, ref int length, SecretScope scope)
    {
        var capture = new ValueCapture(FormatMode.Traced, scope, limits: null);
        var part = capture.OfText(text, CapturedKind.UnquotedString);
        length += capture._length;
        return part;
    }

    /// <summary>Captures a traced call's span, which cannot be boxed.</summary>
    public static CapturedValue OfSpan<T>(ReadOnlySpan<T> items, CaptureLimits? limits = null)
    {
        var capture = new ValueCapture(FormatMode.Traced, default, limits);
        var count = items.Length;
        if (typeof(T) == typeof(char))
            return capture.OfText(items.Slice(0, Math.Min(count, capture.ReadLength)).ToString());

        var first = items.Slice(0, Math.Min(count, capture._limits.Items + 1)).ToArray();
        capture.Outer.Add(first);
        return capture.OfItems(first.Cast<object?>(), () => count);
    }

    private CapturedValue Capture(object? value)
    {
        _count++;
        if (value is null)
            return Counted(CapturedValue.Null);
        if (value is string text)
            return OfText(text);

        var depth = Outer.Count;
        var collectionDepth = _collectionDepth;
        try
        {
            var shape = TypeShape.Of(value);
            if (AsWhole(value, shape) is { } whole)
                return whole;

            var isSecret = IsTraced && shape.Secrets.HidesAll;
            if (isSecret)
                FollowedSecrets.Follow(value);
            else if (ViewOf(shape) is { } view)
                return OfView(value, shape, view) ?? Plain(ShownTypes.NameOf(shape.Type));

            Outer.Add(value);
            var children = isSecret || depth >= _limits.Depth ? null : ByChildren(value, shape);
            return children ?? Plain(ShownTypes.NameOf(shape.Type));
        }
        catch (Exception error)
        {
            // One member that cannot be shown does not cost the others.
            return Plain(ValueText.Placeholder(error));
        }
        finally
        {
            Outer.RemoveRange(depth, Outer.Count - depth);
            _collectionDepth = collectionDepth;
        }
    }

    /// <returns>Null if only its type can be shown.</returns>
    private CapturedValue? ByChildren(object value, TypeShape shape) => shape.Kind switch
    {
        ValueKind.Deferred => OfDeferred(value),
        ValueKind.Json => OfJson(value),
        ValueKind.Tuple => OfTuple(value),
        ValueKind.Pair when CollectionReader.AsPair(value) is { } pair => OfPair(CapturedKind.Pair, pair),
        ValueKind.Collection or ValueKind.Dictionary => OfCollection(value, shape),
        _ when value is System.Collections.DictionaryEntry entry =>
            OfPair(CapturedKind.Entry, new(entry.Key, entry.Value)),
        _ => OfObject(value, shape),
    };

    private CapturedValue? OfDeferred(object value)
    {
        if (_mode == FormatMode.Interpolated && value is Task && Outer.Count == 1)
            return OfOwnText(value);

        var peeked = DeferredValues.Peek(value);
        if (!DeferredValues.IsState(peeked))
            return Capture(peeked);

        // How far an unfinished task has come differs from run to run.
        if (IsTraced)
            return DeferredValues.IsUnfinished(peeked) ? null : Plain((string)peeked!);

        var isLazy = ReferenceEquals(peeked, DeferredValues.NotCreatedText) && value.GetType().Name == "Lazy`1";
        return Plain(isLazy ? "Value is not created." : (string)peeked!);
    }

    private CapturedValue CaptureOrMask(object? value, bool isSecret)
    {
        if (!isSecret)
            return Capture(value);

        FollowedSecrets.Follow(value);
        return Counted(CapturedValue.Masked);
    }

    /// <summary>Text of our own, which has no secret.</summary>
    private CapturedValue Plain(string text) => Counted(new CapturedValue(CapturedKind.Text, text));

    private CapturedValue Counted(CapturedValue leaf)
    {
        _length += leaf.Kind switch
        {
            CapturedKind.Text or CapturedKind.UnquotedString => leaf.Text.Length,
            CapturedKind.String or CapturedKind.Character => leaf.Text.Length + 2,
            _ => ValueText.Masked.Length,
        };
        return leaf;
    }
}
