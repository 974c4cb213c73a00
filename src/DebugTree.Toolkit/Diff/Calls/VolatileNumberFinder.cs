namespace DebugTree.Toolkit;

/// <summary>
/// Reads one run, and adds its hash codes and addresses to <see cref="VolatileNumbers"/>. A number that the run had
/// before is left out: it is an id that serves as its own hash code, and a difference in it is real.
/// </summary>
internal sealed class VolatileNumberFinder(VolatileNumbers found)
{
    private const int MaxRemembered = 100_000;

    private readonly HashSet<long> _ordinary = [];

    // A result is listed before its call's children, but the program has it only after them.
    private readonly Stack<(int Depth, long Value)> _resultsToCome = new();

    /// <summary>Of all the hash codes and addresses in the run, in order.</summary>
    public long Hash { get; private set; }

    /// <summary>Takes the next node in listing order.</summary>
    public void Read(int depth, TreeNode node)
    {
        while (_resultsToCome.Count > 0 && _resultsToCome.Peek().Depth >= depth)
            RememberOrdinary(_resultsToCome.Pop().Value);

        var text = NodeText.Heading(node);
        if (NumberInText.AllIn(text) is not { } numbers)
            return;

        var method = CallLabels.MethodOf(node);
        var resultStart = CallLabels.ResultStartIn(text, node);
        foreach (var number in numbers)
        {
            if (VolatileNumbers.IsRecognized(number, text, method))
                AddVolatile(number.Value);
            else if (number.Start >= resultStart)
                _resultsToCome.Push((depth, number.Value));
            else
                RememberOrdinary(number.Value);
        }
    }

    private void AddVolatile(long value)
    {
        Hash = Hashes.Mix(Hash, value);
        if (!_ordinary.Contains(value))
            found.Add(value);
    }

    private void RememberOrdinary(long value)
    {
        if (_ordinary.Count == MaxRemembered)
            _ordinary.Clear();
        _ordinary.Add(value);
    }
}
