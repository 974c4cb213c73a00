using System.Threading.Tasks.Sources;

public static class Corpus
{
    static readonly AsyncLocal<string> Ambient = new();
    static List<string> Notes;

    public static async Task Run(List<string> notes)
    {
        Notes = notes;
        Notes.Add($"cached: {ReferenceEquals(True(), True())} {ReferenceEquals(Nothing(), Task.CompletedTask)}");

        var gate = new TaskCompletionSource<int>();
        Notes.Add($"same task: {ReferenceEquals(PassOn(gate.Task), gate.Task)}");
        var waiting = AddOne(gate.Task);
        Notes.Add($"before: {waiting.Status}");
        gate.SetResult(1);
        Notes.Add($"at once: {waiting.Status} {waiting.Result}");
        Notes.Add($"{Cancelled().Status} {AlwaysThrows().Status}");

        SetAmbient("by a plain method");
        Notes.Add(Ambient.Value);
        await SetAmbientAsync("by an async method");
        Notes.Add(Ambient.Value);
        foreach (var item in SetsAmbientBetweenItems())
            Notes.Add($"{item} {Ambient.Value}");
        await foreach (var item in SetsAmbientAsync())
            Notes.Add($"{item} {Ambient.Value}");
        using (Suppress())
            Notes.Add($"suppressed: {ExecutionContext.IsFlowSuppressed()}");

        for (var i = 0; i < 3; i++)
            Notes.Add($"pooled: {await PassOn(Pooled(i))}");
        var source = new Source();
        Notes.Add($"source: {await PassOn(new ValueTask<int>(source, 0))}, asked {source.Asked} times");

        var done = new TaskCompletionSource();
        Forget(done.Task);
        done.SetResult();
        Notes.Add($"{await new Counter { Value = 4 }.NextAsync()} {await new Box<string>().PairAsync("a", 1)}");
    }

    static async Task<bool> True() { await Task.CompletedTask; return true; }

    static async Task Nothing() => await Task.CompletedTask;

    static T PassOn<T>(T task) => task;

    static async Task<int> AddOne(Task<int> task) => await task + 1;

    static async Task Cancelled() => await Task.FromCanceled(new CancellationToken(true));

    static async Task<int> AlwaysThrows() => throw new FormatException();

    static void SetAmbient(string text) => Ambient.Value = text;

    static async Task SetAmbientAsync(string text)
    {
        Ambient.Value = text;
        await Task.Yield();
        Notes.Add(Ambient.Value);
    }

    static IEnumerable<int> SetsAmbientBetweenItems()
    {
        Ambient.Value = "first";
        yield return 1;
        Ambient.Value = "second";
        yield return 2;
    }

    static async IAsyncEnumerable<int> SetsAmbientAsync()
    {
        Ambient.Value = "inside";
        await Task.Yield();
        yield return 1;
        Notes.Add($"resumed with {Ambient.Value}");
    }

    static AsyncFlowControl Suppress() => ExecutionContext.SuppressFlow();

    [AsyncMethodBuilder(typeof(PoolingAsyncValueTaskMethodBuilder<>))]
    static async ValueTask<int> Pooled(int n) { await Task.Yield(); return n; }

    static async void Forget(Task gate) { Notes.Add("async void began"); await gate; Notes.Add("async void ended"); }

    struct Counter { public int Value; public async Task<int> NextAsync() { await Task.Yield(); return ++Value; } }

    class Box<T>
    {
        public async ValueTask<(T, U)> PairAsync<U>(T a, U b) where U : struct { await Task.Yield(); return (a, b); }
    }

    class Source : IValueTaskSource<int>
    {
        public int Asked;
        public int GetResult(short token) => ++Asked;
        public ValueTaskSourceStatus GetStatus(short token) { Asked++; return ValueTaskSourceStatus.Succeeded; }
        public void OnCompleted(
            Action<object> continuation, object state, short token, ValueTaskSourceOnCompletedFlags flags)
        {
        }
    }
}
