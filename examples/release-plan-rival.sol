# A plan that is feasible, and not the best.
# Objective value = 83
bakery 0
bookshop 1
florist 0
grocer 0
kiosk 1
pharmacy 0
tailor 1
accounts 1
payments 1
refunds 1
catalogue 1
search 1
stock 0
delivery 0
coupons 0
subscriptions 0
reports 0
