using System.Collections;

namespace DebugTree.Values;

// Collections, tuples, pairs and JSON.
internal sealed partial class ValueCapture
{
    private int _collectionDepth;

    private CapturedValue? OfCollection(object collection, TypeShape shape)
    {
        if (CollectionReader.IsRow(collection))
            return OfItems(CollectionReader.Enumerate(collection), () => CollectionReader.CountOf(collection));
        if (TypeShape.IsPointerArray(shape.Type) || !MayEnumerate(collection, shape))
            return null;
        if (collection is Memory<char> or ReadOnlyMemory<char>)
            return OfCharacters(collection as ReadOnlyMemory<char>? ?? (Memory<char>)collection);

        // A connection or query string's own text prints the secrets among its items.
        var mayHaveText = RunsUserCode && collection is IEnumerable && !shape.TextPrintsSecrets;
        if (mayHaveText && OwnTextOf(collection, shape) is { } text)
            return text;
        if (_collectionDepth == _limits.CollectionDepth)
            return null;

        _collectionDepth++;
        var snapshot = CollectionSnapshot.Of(collection);
        var items = CollectionReader.EnumerateSnapshot(snapshot);
        if (shape.Kind == ValueKind.Dictionary)
            return OfChildren(CapturedKind.List, items, item => OfEntry(item, shape), () => CountOf(snapshot));
        if (IsTraced || !CollectionReader.TryGetGroupKey(collection, out var key))
            return OfItems(items, () => CountOf(snapshot));

        var capturedKey = Capture(key);
        var group = ValueText.IsSecretKey(key) ? CapturedValue.Masked : OfItems(items, () => CountOf(snapshot));
        return new CapturedValue(CapturedKind.Entry) { Children = [capturedKey, group] };
    }

    // A traced call takes no lock either.
    private bool MayEnumerate(object collection, TypeShape shape) =>
        IsTraced ? PlainCollections.Includes(collection) : RunsUserCode || shape.HasFrameworkEnumerator;

    private int? CountOf(object collection)
    {
        if (IsTraced)
            return PlainCollections.CountOf(collection);
        return RunsUserCode ? CollectionReader.CountOf(collection) : CollectionReader.FrameworkCountOf(collection);
    }

    private CapturedValue OfCharacters(ReadOnlyMemory<char> text) =>
        OfText(text.Slice(0, Math.Min(text.Length, ReadLength)).ToString());

    // They may be a command line.
    private CapturedValue OfItems(IEnumerable<object?> items, Func<int?>? count)
    {
        object? previous = null;
        return OfChildren(CapturedKind.List, items, OfItem, count);

        CapturedValue OfItem(object? item)
        {
            var isSecret = CommandLines.IsSecretOption(previous);
            previous = item;
            if (isSecret || item is not string text || CommandLines.StartOfSecret(text) is not { } start)
                return CaptureOrMask(item, isSecret);

            FollowedSecrets.Follow(text.AsSpan(start));
            return OfText(text.Substring(0, start) + ValueText.Masked);
        }
    }

    // It may be a key and its value.
    private CapturedValue OfTuple(object tuple)
    {
        object? previous = null;
        return OfChildren(CapturedKind.Tuple, CollectionReader.EnumerateTuple(tuple), OfItem, count: null);

        CapturedValue OfItem(object? item)
        {
            var isSecret = IsTraced ? KeyNames.NamesSecret(previous) : KeyNames.IsSecretsName(previous);
            previous = item;
            return CaptureOrMask(item, isSecret);
        }
    }

    private CapturedValue? OfJson(object value)
    {
        var element = JsonElementReader.RootOf(value);
        return JsonElementReader.KindOf(element) switch
        {
            "Object" when JsonElementReader.PropertiesOf(element, ReadLength) is { } properties =>
                OfChildren(CapturedKind.JsonObject, properties, pair => OfPair(CapturedKind.Entry, pair), count: null),
            "Array" when JsonElementReader.ItemsOf(element) is { } items => OfItems(items, count: null),
            _ => null,
        };
    }

    private CapturedValue OfEntry(object? item, TypeShape dictionary) =>
        CollectionReader.AsPair(item) is { } pair
            ? OfPair(CapturedKind.Entry, pair, dictionary.HasKeysOfUrl)
            : Capture(item);

    private CapturedValue OfPair(CapturedKind kind, KeyValuePair<object?, object?> pair, bool isOfUrl = false)
    {
        var key = Capture(pair.Key);
        var isSecret = isOfUrl ? Masking.HidesInUrl(pair.Key as string) : ValueText.IsSecretKey(pair.Key);
        _length += 2;
        return new CapturedValue(kind) { Children = [key, CaptureOrMask(pair.Value, isSecret)] };
    }

    private CapturedValue OfChildren<T>(
        CapturedKind kind, IEnumerable<T> items, Func<T, CapturedValue> capture, Func<int?>? count)
    {
        var most = kind == CapturedKind.Tuple && !IsTraced ? int.MaxValue : _limits.Items;
        var children = new List<CapturedValue>();
        _length++;
        foreach (var item in items)
        {
            _length += children.Count > 0 ? 2 : 0;
            if (children.Count == most || (children.Count > 0 && IsSpent))
            {
                var omitted = count?.Invoke() - children.Count;
                omitted = omitted > 0 ? omitted : null;
                return new CapturedValue(kind) { Children = children, IsCut = true, OmittedCount = omitted };
            }

            children.Add(capture(item));
        }

        _length++;
        return new CapturedValue(kind) { Children = children };
    }
}
