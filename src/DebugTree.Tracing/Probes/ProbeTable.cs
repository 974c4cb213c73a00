namespace DebugTree.Tracing;

/// <summary>One method's variables and statements, by their numbers. A race only parses one of them twice.</summary>
/// <param name="method">What a label calls the method.</param>
/// <param name="handlesSecret">Whether its name or its result says that any text in it may be a secret.</param>
internal sealed class ProbeTable(string method, bool handlesSecret)
{
    private Variable?[] _variables = [];
    private Statement?[] _statements = [];

    public string Method => method;

    public Variable VariableAt(int number, string text) =>
        Find(_variables, number) ?? Add(ref _variables, number, new Variable(text, handlesSecret));

    public Statement StatementAt(int number, string text) =>
        Find(_statements, number) ?? Add(ref _statements, number, new Statement(number, text, handlesSecret));

    private static T? Find<T>(T?[] items, int number)
        where T : class => (uint)number < (uint)items.Length ? items[number] : null;

    private static T Add<T>(ref T?[] field, int number, T item)
        where T : class
    {
        var items = field;
        if (number >= items.Length)
            Array.Resize(ref items, (2 * number) + 4);
        items[number] = item;
        field = items;
        return item;
    }
}
