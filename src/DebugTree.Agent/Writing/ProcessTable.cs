using System.Runtime.CompilerServices;
using DebugTree.Run;
using DebugTree.Threading;

namespace DebugTree.Agent;

/// <summary>Writes what records refer to by number, each once. See <see cref="TableEntry"/>.</summary>
internal sealed partial class ProcessTable
{
    private const int MaxWarnings = 100;

    private readonly ProcessFiles _files;
    private readonly ByteWriter _entry = new();
    private readonly Dictionary<string, int> _names = [];
    private readonly RecentName?[] _recent = new RecentName?[256];
    private readonly HashSet<string> _warnings = [];
    private int _methodCount;

    public ProcessTable(ProcessFiles files)
    {
        _files = files;
        Begin(TableEntry.Process);
        _entry.WriteText(AppDomain.CurrentDomain.FriendlyName);
        _entry.WriteText(AppContext.BaseDirectory);
        _entry.WriteVarint((ulong)Environment.ProcessId);

        // No recorded process can have started the first.
        if (files.Number > 1)
            ParentProcesses.Ids().ForEach(id => _entry.WriteVarint((ulong)id));
        End();
    }

    /// <returns>The method's number.</returns>
    public int AddMethod(string name, string parameters, string? file, int line, MethodRole role)
    {
        using var _ = new UninterruptibleLock(_entry);
        Begin(TableEntry.Method);
        _entry.WriteVarint((ulong)_methodCount);
        _entry.WriteText(name);
        _entry.WriteText(parameters);
        _entry.WriteText(file);
        _entry.WriteVarint((ulong)line);
        _entry.WriteVarint((ulong)role);
        End();
        return _methodCount++;
    }

    /// <summary>The number of a text. Literals are found again by reference, without the lock.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NumberOf(string name)
    {
        ref var recent = ref _recent[(byte)(name.Length == 0 ? 0 : (name.Length * 31) + name[0] + (name[^1] * 7))];
        var known = recent;
        if (!ReferenceEquals(known?.Name, name))
            recent = known = new RecentName(name, FindOrAdd(name));
        return known!.Number;
    }

    /// <param name="message">What is wrong with this process, as the end of a sentence.</param>
    public void AddWarning(string message)
    {
        using var _ = new UninterruptibleLock(_entry);
        if (_warnings.Count == MaxWarnings || !_warnings.Add(message))
            return;

        Begin(TableEntry.Warning);
        _entry.WriteText(message);
        End();
    }

    public void AddCleanExit()
    {
        using var _ = new UninterruptibleLock(_entry);
        Begin(TableEntry.CleanExit);
        End();
    }

    private int FindOrAdd(string name)
    {
        using var _ = new UninterruptibleLock(_entry);
        if (_names.TryGetValue(name, out var number))
            return number;

        number = _names.Count;
        Begin(TableEntry.Name);
        _entry.WriteVarint((ulong)number);
        _entry.WriteText(name);
        End();
        _names.Add(name, number);
        return number;
    }

    private void Begin(TableEntry kind)
    {
        _entry.Reset();
        _entry.WriteFixed(0UL);
        _entry.Write((byte)kind);
    }

    private void End(bool countsTowardsSize = true)
    {
        var length = _entry.Length;
        var checksum = Checksum.Of(_entry.Written[sizeof(ulong)..]);
        _entry.Length = 0;
        _entry.WriteFixed(((ulong)checksum << 32) | (uint)(length - sizeof(ulong)));
        _entry.Length = length;
        _files.AppendToTable(_entry.Written, countsTowardsSize);
    }

    private sealed record RecentName(string Name, int Number);
}
