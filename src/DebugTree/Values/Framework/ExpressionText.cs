using System.Linq.Expressions;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace DebugTree.Values;

/// <summary>
/// Writes the start of an expression tree much as C# would. Its own ToString runs that of each constant and of the
/// user's nodes, and takes exponential time where nodes are shared.
/// </summary>
internal sealed class ExpressionText
{
    private const int MaxNodes = 100;
    private const int MaxDepth = 16;

    private readonly bool _masksConstants;
    private bool _mayNameSecret;
    private int _count;
    private int _depth;

    private ExpressionText(bool masksConstants) => _masksConstants = masksConstants;

    public static string Of(object expression)
    {
        // As in SQL, there is no telling which constant goes with a secret's name. That may also be past a cut.
        var plain = new ExpressionText(masksConstants: false);
        var text = plain.Write((Expression)expression);
        var masks = plain._mayNameSecret && Masking.IsEnabled;
        text = masks ? new ExpressionText(masksConstants: true).Write((Expression)expression) : text;

        // On its own it would read as the value itself, which for null is misleading.
        return expression is ConstantExpression ? $"Constant({text})" : text;
    }

    private static string? SymbolOf(ExpressionType kind) => kind switch
    {
        ExpressionType.Add or ExpressionType.AddChecked or ExpressionType.UnaryPlus => "+",
        ExpressionType.Subtract or ExpressionType.SubtractChecked => "-",
        ExpressionType.Negate or ExpressionType.NegateChecked => "-",
        ExpressionType.Multiply or ExpressionType.MultiplyChecked => "*",
        ExpressionType.Divide => "/",
        ExpressionType.Modulo => "%",
        ExpressionType.And => "&",
        ExpressionType.Or => "|",
        ExpressionType.ExclusiveOr => "^",
        ExpressionType.AndAlso => "&&",
        ExpressionType.OrElse => "||",
        ExpressionType.Not => "!",
        ExpressionType.OnesComplement => "~",
        ExpressionType.Equal => "==",
        ExpressionType.NotEqual => "!=",
        ExpressionType.LessThan => "<",
        ExpressionType.LessThanOrEqual => "<=",
        ExpressionType.GreaterThan => ">",
        ExpressionType.GreaterThanOrEqual => ">=",
        ExpressionType.LeftShift => "<<",
        ExpressionType.RightShift => ">>",
        ExpressionType.Coalesce => "??",
        ExpressionType.Assign => "=",
        _ => null,
    };

    private static bool IsFrameworks(Expression? node) => node?.GetType().Assembly == typeof(Expression).Assembly;

    private static bool IsClosure(Expression? node) =>
        node is ConstantExpression { Value: { } owner } && owner.GetType().Name[0] == '<';

    private static bool IsCast(UnaryExpression node) =>
        node.NodeType is ExpressionType.Convert or ExpressionType.ConvertChecked;

    private string Write(Expression? node)
    {
        if (node is null)
            return "";
        if (++_count > MaxNodes || _depth == MaxDepth)
        {
            _mayNameSecret = true;
            return ValueWriter.More;
        }

        _depth++;
        var text = IsFrameworks(node) ? Describe(node) : TypeNames.Of(node.GetType());
        _depth--;
        return text;
    }

    private string Describe(Expression node) => node switch
    {
        ConstantExpression constant => OfConstant(constant.Value),
        ParameterExpression parameter => Noted(parameter.Name ?? "_"),
        LambdaExpression { Parameters: [var only] } lambda => $"{Write(only)} => {Write(lambda.Body)}",
        LambdaExpression lambda => $"({List(lambda.Parameters)}) => {Write(lambda.Body)}",
        MemberExpression member => Access(member.Expression, member.Member),
        MethodCallExpression call => OfCall(call),
        BinaryExpression binary => OfBinary(binary),
        UnaryExpression unary => OfUnary(unary),
        ConditionalExpression choice =>
            $"{Operand(choice.Test)} ? {Operand(choice.IfTrue)} : {Operand(choice.IfFalse)}",
        TypeBinaryExpression test => $"{Operand(test.Expression)} is {ReflectionText.NameOf(test.TypeOperand)}",
        IndexExpression index => $"{Operand(index.Object)}[{List(index.Arguments)}]",
        InvocationExpression call => $"{Operand(call.Expression)}({List(call.Arguments)})",
        NewExpression creation => $"new {TypeOf(creation)}({List(creation.Arguments)})",
        NewArrayExpression { NodeType: ExpressionType.NewArrayInit } array => $"[{List(array.Expressions)}]",
        MemberInitExpression creation => $"{Write(creation.NewExpression)} {{ ... }}",
        ListInitExpression creation => $"{Write(creation.NewExpression)} {{ ... }}",
        BlockExpression block => $"{{ {List(block.Expressions, "; ")} }}",
        DefaultExpression empty => $"default({ReflectionText.NameOf(empty.Type)})",
        _ => $"{node.NodeType}(...)",
    };

    private static string TypeOf(NewExpression creation)
    {
        if (creation.Constructor is { } constructor && !ReflectionText.Includes(constructor.GetType()))
            return ReflectionText.NameOf(constructor);
        return ReflectionText.NameOf(creation.Type);
    }

    private string OfConstant(object? value)
    {
        if (value is Type type)
            return $"typeof({ReflectionText.NameOf(type)})";
        if (value is null or bool)
            return ValueText.Of(value, FormatMode.Traced);
        if (TypeShape.Of(value).Kind != ValueKind.Scalar)
            return ShownTypes.NameOf(value.GetType());

        _mayNameSecret |= KeyNames.IsSecretsName(value);
        return _masksConstants ? ValueText.Masked : ValueText.Of(value, FormatMode.Traced);
    }

    private string OfCall(MethodCallExpression call)
    {
        var isExtension = call is { Object: null, Arguments.Count: > 0 }
            && ReflectionText.Includes(call.Method.GetType())
            && call.Method.IsDefined(typeof(ExtensionAttribute), inherit: false);
        if (isExtension)
            return $"{Access(call.Arguments[0], call.Method)}({List(call.Arguments.Skip(1))})";
        if (call.Object is not null && ReflectionText.NameOf(call.Method) == "get_Item")
            return $"{Operand(call.Object)}[{List(call.Arguments)}]";
        return $"{Access(call.Object, call.Method)}({List(call.Arguments)})";
    }

    private string OfBinary(BinaryExpression node)
    {
        if (node.NodeType == ExpressionType.ArrayIndex)
            return $"{Operand(node.Left)}[{Write(node.Right)}]";
        return SymbolOf(node.NodeType) is { } symbol
            ? $"{Operand(node.Left)} {symbol} {Operand(node.Right)}"
            : $"{node.NodeType}({Write(node.Left)}, {Write(node.Right)})";
    }

    private string OfUnary(UnaryExpression node) => node.NodeType switch
    {
        _ when IsCast(node) => $"({ReflectionText.NameOf(node.Type)}){Operand(node.Operand)}",
        ExpressionType.Quote => Write(node.Operand),
        ExpressionType.ArrayLength => $"{Operand(node.Operand)}.Length",
        ExpressionType.TypeAs => $"({Operand(node.Operand)} as {ReflectionText.NameOf(node.Type)})",

        // On a number, Not flips the bits.
        ExpressionType.Not when node.Type != typeof(bool) && node.Type != typeof(bool?) => $"~{Operand(node.Operand)}",
        _ when SymbolOf(node.NodeType) is { } symbol => symbol + Operand(node.Operand),
        _ => $"{node.NodeType}({Write(node.Operand)})",
    };

    // A captured variable is a field of the compiler's closure.
    private string Access(Expression? owner, MemberInfo member)
    {
        if (owner is null)
            return Noted(ReflectionText.FullNameOf(member));

        var name = Noted(ReflectionText.NameOf(member));
        if (IsClosure(owner))
            return name;
        return owner is UnaryExpression { NodeType: not (ExpressionType.ArrayLength or ExpressionType.TypeAs) }
            ? $"({Write(owner)}).{name}"
            : $"{Operand(owner)}.{name}";
    }

    private string Operand(Expression? node)
    {
        var isCompound = node is ConditionalExpression or LambdaExpression or TypeBinaryExpression
            || (node is BinaryExpression && SymbolOf(node.NodeType) is not null);
        return isCompound ? $"({Write(node)})" : Write(node);
    }

    private string List(IEnumerable<Expression> nodes, string separator = ", ")
    {
        var texts = new List<string>();
        foreach (var node in nodes)
        {
            texts.Add(Write(node));
            if (_count > MaxNodes)
                break;
        }

        return string.Join(separator, texts);
    }

    private string Noted(string name)
    {
        _mayNameSecret |= KeyNames.NamesSecret(name);
        return name;
    }
}
