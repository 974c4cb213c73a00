public static class Corpus
{
    static List<string> Notes;

    public static async Task Run(List<string> notes)
    {
        Notes = notes;
        var items = Numbers(2);
        Notes.Add("nothing has run");
        using (var first = items.GetEnumerator())
        using (var second = items.GetEnumerator())
        {
            Notes.Add($"itself: {ReferenceEquals(first, items)} {ReferenceEquals(second, items)}");
            while (first.MoveNext() & second.MoveNext())
                Notes.Add($"{first.Current} {second.Current}");
            Notes.Add($"after the end: {first.MoveNext()}");
        }

        Notes.Add(string.Join(",", items.Take(1)));
        Notes.Add(string.Join(",", Untyped().Cast<object>()));
        Notes.Add(string.Join(",", new Tree<string>("a", new Tree<string>("b"), new Tree<string>("c"))));
        Notes.Add(string.Join(",", Empty<Guid>()));

        using var stop = new CancellationTokenSource();
        try
        {
            await foreach (var tick in Ticks().WithCancellation(stop.Token))
            {
                Notes.Add($"tick {tick}");
                stop.Cancel();
            }
        }
        catch (OperationCanceledException)
        {
            Notes.Add("canceled");
        }

        await foreach (var tick in Ticks())
            break;
        await Ticks().GetAsyncEnumerator().DisposeAsync();
        await using var direct = Direct();
        Notes.Add($"{await direct.MoveNextAsync()} {direct.Current}");
        Notes.Add($"{await direct.MoveNextAsync()} {await direct.MoveNextAsync()}");
    }

    static IEnumerable<int> Numbers(int count)
    {
        try { while (count > 0) yield return count--; }
        finally { Notes.Add("finally"); }
    }

    static IEnumerable Untyped() { yield return 1; yield return null; yield return "a"; }

    static IEnumerable<T> Empty<T>() { yield break; }

    static async IAsyncEnumerable<int> Ticks([EnumeratorCancellation] CancellationToken stop = default)
    {
        try { for (var i = 0; ; i++) { await Task.Yield(); stop.ThrowIfCancellationRequested(); yield return i; } }
        finally { await Task.Yield(); Notes.Add("async finally"); }
    }

    static async IAsyncEnumerator<string> Direct() { yield return "only"; await Task.Yield(); }

    class Tree<T>(T value, params Tree<T>[] children) : IEnumerable<T>
    {
        public IEnumerator<T> GetEnumerator()
        {
            yield return value;
            foreach (var inner in children.SelectMany(child => child))
                yield return inner;
        }

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
