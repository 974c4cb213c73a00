using System.Collections;
using System.Collections.ObjectModel;
using System.Runtime.ExceptionServices;
using System.Text.Json;
using DebugTree.Values;

namespace DebugTree.Tests;

public class HarmlessCaptureTests
{
    public static TheoryData<string> Collections => [.. Changing().Keys];

    // An item's ToString changes the collection at the very moment when another thread would do harm.
    [Theory]
    [MemberData(nameof(Collections))]
    public void ACollectionThatChangesWhileItIsShownThrowsNothing(string kind)
    {
        var (collection, add) = Changing()[kind];
        add(new Changer(add));
        add(new Changer(add));

        var text = "";
        Assert.Empty(FirstChanceExceptionsOf(() => text = ValueText.Of(collection)));
        Assert.Contains("item", text);
    }

    [Theory]
    [MemberData(nameof(Collections))]
    public async Task ACollectionThatAnotherThreadFillsThrowsNothing(string kind)
    {
        var (collection, add) = Changing()[kind];
        var writer = Task.Run(() => Enumerable.Range(0, 20_000).ToList().ForEach(number => add(number)));

        Assert.Empty(FirstChanceExceptionsOf(() =>
        {
            while (!writer.IsCompleted)
                ValueText.Of(collection, FormatMode.Traced);
        }));
        await writer;
    }

    [Theory]
    [InlineData("\"#\"")]
    [InlineData("{\"a\":\"#\"}")]
    [InlineData("{\"#\":1}")]
    [InlineData("[[[\"#\"]]]")]
    public void OnlyTheStartOfAHugeJsonStringIsRead(string json)
    {
        using var document = JsonDocument.Parse(json.Replace("#", new string('x', 2_000_000)));
        ValueText.Of(document.RootElement, FormatMode.Traced);

        var before = GC.GetAllocatedBytesForCurrentThread();
        var text = ValueText.Of(document.RootElement, FormatMode.Traced);

        Assert.InRange(GC.GetAllocatedBytesForCurrentThread() - before, 0, 200_000);
        Assert.InRange(text.Length, 5, 120);
    }

    private static Dictionary<string, (object Collection, Action<object> Add)> Changing()
    {
        var next = 0;
        var list = new List<object>();
        var map = new Dictionary<int, object>();
        return new()
        {
            ["list"] = (list, list.Add),
            ["read-only list"] = (list.AsReadOnly(), list.Add),
            ["dictionary"] = (map, item => map[next++] = item),
            ["dictionary's values"] = (map.Values, item => map[next++] = item),
            ["read-only dictionary"] = (new ReadOnlyDictionary<int, object>(map), item => map[next++] = item),
            ["set"] = With(new HashSet<object>(), (set, item) => set.Add(item)),
            ["queue"] = With(new Queue<object>(), (queue, item) => queue.Enqueue(item)),
            ["stack"] = With(new Stack<object>(), (stack, item) => stack.Push(item)),
            ["linked list"] = With(new LinkedList<object>(), (linked, item) => linked.AddLast(item)),
            ["sorted dictionary"] = With(new SortedDictionary<int, object>(), (sorted, item) => sorted[next++] = item),
            ["sorted list"] = With(new SortedList<int, object>(), (sorted, item) => sorted[next++] = item),
            ["observable"] = With(new ObservableCollection<object>(), (observable, item) => observable.Add(item)),
            ["array list"] = With(new ArrayList(), (untyped, item) => untyped.Add(item)),
            ["hashtable"] = With(new Hashtable(), (table, item) => table[next++] = item),
        };

        static (object, Action<object>) With<T>(T collection, Action<T, object> add) =>
            (collection, item => add(collection, item));
    }

    private static List<Exception> FirstChanceExceptionsOf(Action action)
    {
        var thread = Environment.CurrentManagedThreadId;
        var thrown = new List<Exception>();
        AppDomain.CurrentDomain.FirstChanceException += Note;
        action();
        AppDomain.CurrentDomain.FirstChanceException -= Note;
        return thrown;

        void Note(object sender, FirstChanceExceptionEventArgs args)
        {
            if (Environment.CurrentManagedThreadId == thread)
                thrown.Add(args.Exception);
        }
    }

    private sealed class Changer(Action<object> add)
    {
        public override string ToString()
        {
            add(0);
            return "item";
        }
    }
}
