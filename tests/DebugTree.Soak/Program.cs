using System.Diagnostics;
using DebugTree;

// Many writers, two streams, peeks, flushes, an endless root, discards and late tasks, for some seconds (180 by default).
// It fails unless every leaf comes out exactly once, under its own request, and the heap stays flat.
var length = TimeSpan.FromSeconds(args is [var seconds] ? int.Parse(seconds) : 180);
var clock = Stopwatch.StartNew();
var tree = new TreeBuilder { RecordTimings = true, MaxNodes = 8000 };
var options = new StreamOptions { MaxWait = TimeSpan.FromMilliseconds(50), MaxBlock = Timeout.InfiniteTimeSpan };
long written = 0, read = 0, balance = 0, faults = 0;
TreeDiagnostics.Error += error =>
{
    Interlocked.Increment(ref faults);
    Console.WriteLine(error);
};

var heaps = new List<long>();
var judged = options.Clone();
judged.Keep = _ => true;
using (tree.StreamToCallback(Account, judged))
using (tree.StreamTo(TextWriter.Null, options))
{
    var writers = Task.WhenAll(Enumerable.Range(0, 8).Select(n => Task.Run(() => WriteAsync(n))));
    while (await Task.WhenAny(writers, Task.Delay(20)) != writers)
    {
        tree.PeekString();
        Account(tree.FlushString());
        if (clock.Elapsed > length * (heaps.Count + 1) / 10)
            heaps.Add(GC.GetTotalMemory(forceFullCollection: true));
    }

    await writers;
}

Account(tree.FlushString());
Console.WriteLine($"{written} leaves written, {read} read, {faults} faults. Heap in KB: {string.Join(' ', heaps.Select(bytes => bytes >> 10))}");
var isFlat = heaps.Skip(heaps.Count / 2).Min() < heaps.Take(heaps.Count / 2).Max() + (2 << 20);
return written == read && balance == 0 && faults == 0 && isFlat ? 0 : 1;

async Task WriteAsync(int writer)
{
    using var endless = writer == 0 ? tree.AddBranch("endless") : default;
    var (random, late) = (new Random(writer), Task.CompletedTask);
    for (long request = writer; clock.Elapsed < length; request += 8)
    {
        await late;
        using var branch = tree.AddBranch($"request {request}");
        for (var leaves = random.Next(100) == 0 ? 5000 : random.Next(20); leaves > 0; leaves--)
            Leaf(request);
        using (var attempt = tree.AddBranch("attempt"))
        {
            tree.AddLeaf("no match");
            attempt.Discard();
        }

        await Task.Yield();
        using var step = tree.AddBranch("step");
        var mine = request;
        late = Task.Run(() => Leaf(mine));
    }

    await late;
}

// Adding a hash of each leaf's number, and taking it off again on reading, notices a repeat that hides a loss.
void Leaf(long request)
{
    var number = Interlocked.Increment(ref written);
    Interlocked.Add(ref balance, HashCode.Combine(number, request));
    tree.AddLeaf($"leaf {number}");
}

void Account(string listing)
{
    var request = -1L;
    foreach (var line in listing.Split('\n'))
    {
        if (line.TrimStart('├', '└', '│', '╼', ' ').Split(' ') is not [var kind and ("request" or "leaf"), var number, ..])
            continue;

        if (kind == "request")
        {
            request = long.Parse(number);
            continue;
        }

        Interlocked.Increment(ref read);
        Interlocked.Add(ref balance, -(long)HashCode.Combine(long.Parse(number), request));
    }
}
