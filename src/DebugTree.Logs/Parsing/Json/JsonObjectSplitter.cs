using System.Buffers;
using System.Text;

namespace DebugTree.Logs;

/// <summary>Finds the ends of JSON objects that are indented or in an array. It does not validate them.</summary>
internal sealed class JsonObjectSplitter
{
    // Punctuation, numbers, and the letters of true, false and null.
    private static readonly SearchValues<char> BetweenStrings = SearchValues.Create(" \t:,0123456789.+-Etruefalsn");

    private readonly StringBuilder _text = new();
    private readonly Stack<char> _open = new();
    private bool _isInArray;

    /// <summary>Why a scan stopped.</summary>
    public enum Outcome
    {
        /// <summary>The line is used up.</summary>
        EndOfLine,

        /// <summary>An object has ended, and <see cref="Take"/> gives it.</summary>
        Whole,

        /// <summary>The text is cut, or is no JSON.</summary>
        Broken,
    }

    public bool IsInObject => _open.Count > 0;

    /// <summary>Whether an object or the array round the objects is unfinished.</summary>
    public bool IsOpen => IsInObject || _isInArray;

    /// <summary>Whether a line starts an array of objects.</summary>
    public static bool StartsArray(ReadOnlySpan<char> line) =>
        line.Trim() is ['[', .. var rest] && rest.TrimStart() is [] or ['{', ..];

    /// <summary>Whether a line starts a new object, which shows that the unfinished one was cut off.</summary>
    public bool IsCutBy(string line)
    {
        if (!IsInObject || line is not ['{', ..])
            return false;

        var expectsItem = _open.Peek() == '[' && _text[_text.Length - 1] is '[' or ',' or ' ';
        return !expectsItem;
    }

    public Outcome Scan(ref Cursor cursor, string line)
    {
        if (!IsInObject && !SkipToObject(ref cursor))
            return cursor.IsAtEnd ? Outcome.EndOfLine : Outcome.Broken;

        cursor.SkipBlanks();
        var start = cursor.Position;
        var outcome = ScanObject(ref cursor);
        _text.Append(line, start, cursor.Position - start);
        if (_text.Length > LineReader.MaxDocument)
            throw LineReader.DocumentTooLong();
        return outcome;
    }

    public string Take()
    {
        var text = _text.ToString();
        _text.Clear();
        return text;
    }

    public void Reset()
    {
        _text.Clear();
        _open.Clear();
        _isInArray = false;
    }

    private bool SkipToObject(ref Cursor cursor)
    {
        while (true)
        {
            cursor.Skip(" \t,");
            if (!_isInArray && cursor.Take('['))
                _isInArray = true;
            else if (cursor.Take(']'))
                _isInArray = false;
            else
                return cursor.Next == '{';
        }
    }

    private Outcome ScanObject(ref Cursor cursor)
    {
        while (!cursor.IsAtEnd)
        {
            var next = cursor.Next;
            cursor.Position++;
            if (next is '{' or '[')
                _open.Push(next);
            else if (next is '}' or ']')
                _open.Pop();
            else if (next == '"' ? !SkipString(ref cursor) : !BetweenStrings.Contains(next))
                return Outcome.Broken;

            if (!IsInObject)
                return Outcome.Whole;
        }

        return Outcome.EndOfLine;
    }

    private static bool SkipString(ref Cursor cursor)
    {
        while (true)
        {
            cursor.TakeCharacters(cursor.Rest.IndexOfAny('"', '\\'));
            if (!cursor.Take('\\'))
                return cursor.Take('"');
            cursor.TakeOneOf("\"\\");
        }
    }
}
